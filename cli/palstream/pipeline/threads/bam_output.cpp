#include "pipeline/threads/bam_output.hpp"

#include <memory>
#include <utility>

#include "output/bgzf.hpp"

namespace palstream::cli {
namespace {

constexpr std::size_t bytes_of_a_task = 4 * bgzf_block;

}  // namespace

BamOutput::BamOutput(Console& console, std::size_t threads) : console_(console) {
    if (threads > 1) {
        work_.emplace(OrderedWork::Allowance{threads, 2 * threads * bytes_of_a_task, threads * bytes_of_a_task}, [] {});
    }
}

void BamOutput::write(std::string_view bytes) {
    while (!bytes.empty()) {
        const std::string_view part = bytes.substr(0, bytes_of_a_task - waiting_.size());
        waiting_ += part;
        bytes.remove_prefix(part.size());
        if (waiting_.size() == bytes_of_a_task) {
            end_block();
        }
    }
}

void BamOutput::end_block() {
    if (!work_) {
        console_.write(as_bgzf(waiting_));
        waiting_.clear();
        return;
    }
    const auto compress = [this, bytes = std::make_shared<const std::string>(std::exchange(waiting_, {}))](
                              const OrderedWork::Outlet& outlet) {
        const auto blocks = std::make_shared<const std::string>(as_bgzf(*bytes));
        outlet.deliver([this, blocks] { console_.write(*blocks); }, blocks->size());
    };
    work_->submit(compress, bytes_of_a_task);
}

void BamOutput::finish(bool is_whole) {
    end_block();
    if (work_) {
        work_->finish();
    }
    console_.write(is_whole ? bgzf_end() : "");
}

}  // namespace palstream::cli
