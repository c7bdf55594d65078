// Runs tasks on several threads, and what they deliver on the calling thread, in the order of the tasks.
//
//   submit ->  [ done | running | done | running | waiting ]  -> the first one's deliveries run at once
//
// A task waits while the deliveries of all of them fill their allowance, unless it is the first and has none waiting.
// Tasks start in order, so the first can always go on.
#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace palstream::cli {

// Only one thread may call it. Any call may run deliveries, and throws what they throw.
class OrderedWork {
    struct Slot;

public:
    using Action = std::function<void()>;

    // A task's way back.
    class Outlet {
    public:
        // Which thread runs the task, counted from 0.
        std::size_t worker() const { return worker_; }
        // `bytes` is what the action holds. It unwinds the task if the work has been given up.
        void deliver(Action action, std::size_t bytes) const;

    private:
        friend class OrderedWork;
        Outlet(OrderedWork& work, Slot* slot, std::size_t worker) : work_(work), slot_(slot), worker_(worker) {}

        OrderedWork& work_;
        Slot* slot_;  // none if the calling thread runs the task itself
        std::size_t worker_;
    };
    using Task = std::function<void(const Outlet&)>;

    struct Allowance {
        std::size_t threads;
        std::uint64_t task_bytes;  // of all that are not done
        std::uint64_t delivered_bytes;
    };

    // `while_waiting` is called a few times a second.
    OrderedWork(Allowance allowance, Action while_waiting)
        : allowance_(allowance), while_waiting_(std::move(while_waiting)) {}
    OrderedWork(const OrderedWork&) = delete;
    OrderedWork& operator=(const OrderedWork&) = delete;
    ~OrderedWork();

    // Waits for room. `bytes` is what the task holds.
    void submit(Task task, std::uint64_t bytes);
    // After all that earlier tasks deliver.
    void then(Action action);
    // Runs the deliveries that are due.
    void catch_up();
    // Runs them all.
    void finish();

private:
    struct Delivery {
        Action action;
        std::size_t bytes;
    };
    struct Slot {
        Task task;
        std::uint64_t bytes = 0;
        std::deque<Delivery> deliveries = {};
        bool is_done = false;
    };
    using Lock = std::unique_lock<std::mutex>;

    void deliver_until(Lock& lock, const std::function<bool()>& is_enough);
    bool has_worker();
    void work(std::size_t worker);

    const Allowance allowance_;
    const Action while_waiting_;
    std::mutex mutex_;
    std::condition_variable has_task_;
    std::condition_variable has_room_;
    std::condition_variable has_progress_;
    std::deque<Slot> slots_;
    std::deque<Slot*> not_started_;
    std::size_t not_done_ = 0;
    std::uint64_t task_bytes_ = 0;
    std::uint64_t delivered_bytes_ = 0;
    bool is_given_up_ = false;
    std::vector<std::thread> workers_;
};

}  // namespace palstream::cli
