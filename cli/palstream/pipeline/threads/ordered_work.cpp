#include "pipeline/threads/ordered_work.hpp"

#include <chrono>
#include <system_error>
#include <utility>

namespace palstream::cli {
namespace {

// For each thread. Enough wait that no thread runs dry while the caller has no processor.
constexpr std::size_t most_not_done = 4;
constexpr std::size_t most_slots = 256;

struct WorkGivenUp {};

}  // namespace

void OrderedWork::Outlet::deliver(Action action, std::size_t bytes) const {
    if (slot_ == nullptr) {
        action();
        return;
    }
    Lock lock(work_.mutex_);
    work_.has_room_.wait(lock, [&] {
        return work_.is_given_up_ || work_.delivered_bytes_ + bytes <= work_.allowance_.delivered_bytes ||
               (slot_ == &work_.slots_.front() && slot_->deliveries.empty());
    });
    if (work_.is_given_up_) {
        throw WorkGivenUp();
    }
    slot_->deliveries.push_back({std::move(action), bytes});
    work_.delivered_bytes_ += bytes;
    if (slot_ == &work_.slots_.front()) {
        work_.has_progress_.notify_one();
    }
}

OrderedWork::~OrderedWork() {
    {
        const Lock lock(mutex_);
        is_given_up_ = true;
    }
    has_task_.notify_all();
    has_room_.notify_all();
    for (std::thread& worker : workers_) {
        worker.join();
    }
}

void OrderedWork::submit(Task task, std::uint64_t bytes) {
    Lock lock(mutex_);
    deliver_until(lock, [&] {
        return slots_.size() < most_slots * allowance_.threads && not_done_ < most_not_done * allowance_.threads &&
               (not_done_ == 0 || task_bytes_ + bytes <= allowance_.task_bytes);
    });
    if (!has_worker()) {
        lock.unlock();
        task(Outlet(*this, nullptr, 0));
        return;
    }
    not_started_.push_back(&slots_.emplace_back(Slot{std::move(task), bytes}));
    ++not_done_;
    task_bytes_ += bytes;
    has_task_.notify_one();
}

// Threads start as they are needed. If the system refuses one, the others do its work.
bool OrderedWork::has_worker() {
    if (workers_.size() <= not_done_ && workers_.size() < allowance_.threads) {
        try {
            workers_.emplace_back([this, worker = workers_.size()] { work(worker); });
        } catch (const std::system_error&) {
            return !workers_.empty();
        }
    }
    return true;
}

void OrderedWork::then(Action action) {
    Lock lock(mutex_);
    slots_.push_back({nullptr, 0, {{std::move(action), 0}}, true});
    deliver_until(lock, [&] { return slots_.size() < most_slots * allowance_.threads; });
}

void OrderedWork::catch_up() {
    Lock lock(mutex_);
    deliver_until(lock, [] { return true; });
}

void OrderedWork::finish() {
    Lock lock(mutex_);
    deliver_until(lock, [&] { return slots_.empty(); });
}

// It stops delivering when a thread could run dry, so that the caller can read more.
void OrderedWork::deliver_until(Lock& lock, const std::function<bool()>& is_enough) {
    for (bool has_delivered = false;;) {
        if (has_delivered && not_started_.empty() && not_done_ > 0 && is_enough()) {
            return;
        }
        if (!slots_.empty() && !slots_.front().deliveries.empty()) {
            Delivery next = std::move(slots_.front().deliveries.front());
            slots_.front().deliveries.pop_front();
            lock.unlock();
            std::exchange(next.action, nullptr)();
            while_waiting_();
            lock.lock();
            delivered_bytes_ -= next.bytes;
            has_delivered = true;
            has_room_.notify_all();
        } else if (!slots_.empty() && slots_.front().is_done) {
            slots_.pop_front();
            has_room_.notify_all();
        } else if (is_enough()) {
            return;
        } else if (has_progress_.wait_for(lock, std::chrono::milliseconds(200)) == std::cv_status::timeout) {
            lock.unlock();
            while_waiting_();
            lock.lock();
        }
    }
}

void OrderedWork::work(std::size_t worker) {
    Lock lock(mutex_);
    while (true) {
        has_task_.wait(lock, [this] { return is_given_up_ || !not_started_.empty(); });
        if (is_given_up_) {
            return;
        }
        Slot& slot = *not_started_.front();
        not_started_.pop_front();
        lock.unlock();
        std::exception_ptr fault;
        try {
            std::exchange(slot.task, nullptr)(Outlet(*this, &slot, worker));
        } catch (...) {
            fault = std::current_exception();
        }
        lock.lock();
        if (fault) {
            slot.deliveries.push_back({[fault] { std::rethrow_exception(fault); }, 0});
        }
        slot.is_done = true;
        --not_done_;
        task_bytes_ -= slot.bytes;
        has_progress_.notify_one();
    }
}

}  // namespace palstream::cli
