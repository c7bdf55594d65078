#include "output/picture/axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace palstream::cli {
namespace {

// In pixels.
constexpr double shortest_arm = 2;
constexpr double half_thickness = 5;
constexpr double arrowhead = 8;
constexpr double lowest_ribbon = 8;

std::string step(char command, Point point) {
    return fmt::format("{}{:.1f},{:.1f}", command, point.x, point.y);
}

}  // namespace

Axis Axis::line(std::uint64_t symbols, Point start, double length) {
    Axis axis;
    axis.origin_ = start;
    axis.length_ = static_cast<double>(symbols);
    axis.scale_ = length / axis.length_;
    return axis;
}

Axis Axis::circle(std::uint64_t symbols, Point centre, double radius) {
    Axis axis = line(symbols, centre, 2 * std::numbers::pi * radius);
    axis.radius_ = radius;
    return axis;
}

Point Axis::at(double position, double off) const {
    if (radius_ == 0) {
        return {origin_.x + position * scale_, origin_.y + off};
    }
    const double angle = position * scale_ / radius_;
    return {origin_.x + (radius_ + off) * std::sin(angle), origin_.y - (radius_ + off) * std::cos(angle)};
}

// Goes on from one position to the other, beside the axis.
std::string Axis::along(double from, double to, double off) const {
    const Point end = at(to, off);
    if (radius_ == 0 || std::abs(to - from) * scale_ < arrowhead) {
        return step('L', end);
    }
    return fmt::format("A{0:.0f},{0:.0f} 0 {1:d} {2:d} {3:.1f},{4:.1f}", radius_ + off,
                       std::abs(to - from) > length_ / 2, to > from, end.x, end.y);
}

// Goes on from one position to the other in a bow: over a line, at this height; or through a circle, the deeper the
// further apart they are.
std::string Axis::across(double from, double to, double height) const {
    const Point end = at(to, -half_thickness);
    if (radius_ == 0) {
        return fmt::format("A{:.1f},{:.1f} 0 0 {:d} {:.1f},{:.1f}", std::abs(to - from) * scale_ / 2, height, to > from,
                           end.x, end.y);
    }
    const double share = std::abs(to - from) / length_;
    const double depth = std::max(4 * lowest_ribbon / radius_, std::sqrt(2 * std::min(share, 1 - share)));
    const Point pull = at((from + to) / 2 + (share > 0.5 ? length_ / 2 : 0), -depth * radius_);
    return step('Q', pull) + step(' ', end);
}

Axis::Span Axis::visible(std::uint64_t start, std::uint64_t end) const {
    const double middle = static_cast<double>(start + end) / 2;
    const double half = std::max(static_cast<double>(end - start), shortest_arm / scale_) / 2;
    return {middle - half, middle + half};
}

std::string Axis::backbone() const {
    return step('M', at(0)) + along(0, length_ / 2, 0) + along(length_ / 2, length_, 0);
}

std::string Axis::stroke_across(double position, double from_off, double to_off) const {
    return step('M', at(position, from_off)) + step('L', at(position, to_off));
}

// It starts at its tail, and its third point is its tip.
std::string Axis::arm(const Repeat& repeat, bool is_left) const {
    const auto [from, to] =
        is_left ? visible(repeat.left_start, repeat.left_end) : visible(repeat.right_start, repeat.right_end);
    const double tail = is_left ? from : to;
    const double tip = is_left ? to : from;
    const double neck = tip + std::copysign(std::min(arrowhead / scale_, (to - from) / 2), tail - tip);
    return step('M', at(tail, -half_thickness)) + along(tail, neck, -half_thickness) + step('L', at(tip)) +
           step('L', at(neck, half_thickness)) + along(neck, tail, half_thickness) + 'Z';
}

std::string Axis::ribbon(const Repeat& repeat, double height) const {
    const Span left = visible(repeat.left_start, repeat.left_end);
    const Span right = visible(repeat.right_start, repeat.right_end);
    // Arms that were widened may overlap.
    const double left_end = std::min(left.to, (left.to + right.from) / 2);
    const double right_start = std::max(right.from, left_end);
    height = std::max(height, lowest_ribbon);
    return step('M', at(left.from, -half_thickness)) + across(left.from, right.to, height) +
           along(right.to, right_start, -half_thickness) +
           across(right_start, left_end, height * (right_start - left_end) / (right.to - left.from)) +
           along(left_end, left.from, -half_thickness) + 'Z';
}

std::string Axis::bars(std::span<const double> shares, double width, double foot, double top) const {
    std::string path = step('M', at(0, foot));
    for (double from = 0; const double share : shares) {
        const double off = foot + share * (top - foot);
        path += step('L', at(from, off));
        from = std::min(from + width, length_);
        path += step('L', at(from, off));
    }
    return path + step('L', at(length_, foot)) + along(length_, length_ / 2, foot) + along(length_ / 2, 0, foot) + 'Z';
}

}  // namespace palstream::cli
