#include "field/random_base.hpp"
#include "realtime/realtime_engine.hpp"
#include "saved/saving.hpp"
#include "scanner/scanner_engine.hpp"
#include "support/adapter.hpp"
#include "support/budgets.hpp"

namespace palstream::support {
namespace {

template <std::size_t Stride>
struct ShortStrides : core::Native {
    static constexpr std::size_t stride = Stride;
};

template <std::size_t Stride>
class StrideCounter : public core::RealtimeEngine<core::Field127, ShortStrides<Stride>> {
public:
    StrideCounter(const Options& options, std::uint64_t* strides)
        : StrideCounter::RealtimeEngine(core::GenericPlan<ShortStrides<Stride>>(options),
                                        core::random_base(options.seed), dirty_memory()),
          strides_(strides) {}

    void push(std::uint32_t symbol) {
        const std::uint64_t before = this->checkpoints().position();
        StrideCounter::RealtimeEngine::push(symbol);
        *strides_ += this->checkpoints().position() == before + Stride ? 1U : 0U;
    }

private:
    std::uint64_t* strides_;
};

template <class Inner>
struct Saveable : Inner {
    using Inner::Inner;
    template <class... Arguments>
    explicit Saveable(core::StateReader state, Arguments&&... arguments)
        : Inner(core::Plan(state.header().options), state.header().base, arguments..., dirty_memory()) {
        core::Saving<Inner>::restore(*this, state);
    }

    State save() { return core::Saving<Inner>::save(*this); }
};
using SaveableRealtime = Saveable<core::RealtimeEngine<core::Field127>>;
using SaveableScanner = Saveable<core::ScannerEngine<core::Field127>>;

}  // namespace

std::unique_ptr<Engine> short_strided(const Options& options, std::size_t stride, std::uint64_t& strides) {
    return stride == 2 ? adapt<StrideCounter<2>>(options, &strides) : adapt<StrideCounter<3>>(options, &strides);
}

std::unique_ptr<Engine> internal_realtime(const Options& options, std::pmr::memory_resource* memory) {
    return adapt<SaveableRealtime>(core::Plan(options), core::random_base(options.seed), memory);
}

std::unique_ptr<Engine> internal_scanner(const Options& options, Variant variant, std::pmr::memory_resource* memory) {
    return adapt<SaveableScanner>(core::Plan(options), core::random_base(options.seed), kernels_of(variant),
                                  tuning_of(variant), memory);
}

std::unique_ptr<Engine> restored_internal(const State& state, Variant variant) {
    const core::StateReader reader(state);
    return reader.header().engine == core::SavedBy::scanner
               ? adapt<SaveableScanner>(reader, kernels_of(variant), tuning_of(variant))
               : adapt<SaveableRealtime>(reader);
}

}  // namespace palstream::support
