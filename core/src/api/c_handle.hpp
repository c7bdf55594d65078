// The handles of the C interface, and the memory that they live in.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <memory>
#include <memory_resource>
#include <new>
#include <optional>
#include <utility>

#include "api/c_bridge.hpp"
#include "memory/buffer.hpp"

namespace palstream::c_bridge {

// The caller's allocator, or the heap. Blocks go back only in `release`, because a thread may be cancelled in the
// allocator, and cannot unwind through a destructor.
class Memory final : public std::pmr::memory_resource {
public:
    explicit Memory(const palstream_allocator& allocator) : allocator_(allocator) {}

    void release() {
        while (freed_ != nullptr) {
            Freed note;
            std::memcpy(&note, freed_, sizeof note);
            void* const block = std::exchange(freed_, note.next);
            if (allocator_.allocate == nullptr) {
                std::pmr::new_delete_resource()->deallocate(block, note.size, note.alignment);
            } else if (allocator_.deallocate != nullptr) {
                allocator_.deallocate(allocator_.context, block, note.size, note.alignment);
            }
        }
    }

private:
    // At the start of a block that waits for `release`.
    struct Freed {
        void* next;
        std::size_t size;
        std::size_t alignment;
    };

    void* do_allocate(std::size_t size, std::size_t alignment) override {
        size = std::max(size, sizeof(Freed));
        if (allocator_.allocate == nullptr) {
            return std::pmr::new_delete_resource()->allocate(size, alignment);
        }
        void* block = nullptr;
        status_of([&] { block = allocator_.allocate(allocator_.context, size, alignment); });
        return block != nullptr ? block : throw std::bad_alloc();
    }

    void do_deallocate(void* block, std::size_t size, std::size_t alignment) override {
        const Freed note{std::exchange(freed_, block), std::max(size, sizeof(Freed)), alignment};
        std::memcpy(block, &note, sizeof note);
    }

    [[nodiscard]] bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }

    palstream_allocator allocator_;
    void* freed_ = nullptr;
};

// An engine beside the resource that it draws on. The handle itself comes from the same allocator.
template <class Engine>
struct Handle {
    explicit Handle(const palstream_allocator& allocator) : memory(allocator) {}
    // NOLINTNEXTLINE(modernize-use-equals-default): that would be deleted, because of the union
    ~Handle() {}

    Memory memory;
    union {
        Engine engine;  // it lives from `create` to `destroy`, so that the memory outlasts it and its failure
    };
};

// Every engine is one pointer and its resource. A block that is raised to hold a note still ends in its first cache
// line, before the next block.
inline constexpr std::size_t handle_bytes = core::allocation_bytes(sizeof(Handle<Scanner>));

template <class Opaque>
void release(Opaque* handle) {
    Memory memory = handle->memory;
    std::pmr::polymorphic_allocator<>(&memory).delete_object(handle);
    memory.release();
}

// make(memory) returns the engine.
template <class Opaque, class Make>
Opaque* create_by(const palstream_allocator& allocator, Make make) {
    static_assert(sizeof(Opaque) == sizeof(Handle<Scanner>));
    Memory memory(allocator);
    auto* const handle = std::pmr::polymorphic_allocator<>(&memory).new_object<Opaque>(allocator);
    const palstream_status status = status_of([&] { std::construct_at(&handle->engine, make(&handle->memory)); });
    if (status != PALSTREAM_OK) {
        release(handle);
        throw Failure{status};
    }
    return handle;
}

// The arguments are those of the engine, but for its memory resource.
template <class Opaque, class... Arguments>
Opaque* create(const palstream_allocator& allocator, const Arguments&... arguments) {
    return create_by<Opaque>(allocator, [&](Memory* memory) { return decltype(Opaque::engine)(arguments..., memory); });
}

template <class Opaque>
void destroy(Opaque* handle) {
    if (handle != nullptr) {
        std::destroy_at(&handle->engine);
        release(handle);
    }
}

// For a search that has no handle: action(memory) draws on the allocator of these options.
template <class Given, class Action>
palstream_status with_memory(const Given* options, Action action) {
    std::optional<Memory> memory;
    const palstream_status status = status_of([&] {
        required_kernel();
        action(&memory.emplace(in_this_version(options).allocator));
    });
    if (memory) {
        memory->release();
    }
    return status;
}

// A report that stops a finder, or a row that has no room, leaves it between two symbols.
template <class Opaque, class Action>
palstream_status while_reporting(Opaque* handle, Action action) {
    const palstream_status status = status_of([&] { action(required(handle).engine); });
    if (status == PALSTREAM_STOPPED || status == PALSTREAM_TOO_MANY_ROWS) {
        handle->engine.reset();
    }
    return status;
}

}  // namespace palstream::c_bridge
