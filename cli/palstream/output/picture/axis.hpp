// The shapes of one record in a picture, along a line or round a circle. Each is the text of an SVG path.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include <palstream/repeats.hpp>

namespace palstream::cli {

struct Point {
    double x;
    double y;
};

class Axis {
public:
    // From `start` to the right.
    static Axis line(std::uint64_t symbols, Point start, double length);
    // Clockwise from the top.
    static Axis circle(std::uint64_t symbols, Point centre, double radius);

    // `off` is the distance from the axis, on the side that the ribbons leave free.
    Point at(double position, double off = 0) const;

    std::string backbone() const;
    std::string stroke_across(double position, double from_off, double to_off) const;
    // An arrow that points to the spacer. One that would be too short to see is widened about its middle.
    std::string arm(const Repeat& repeat, bool is_left) const;
    // The height is that above a line.
    std::string ribbon(const Repeat& repeat, double height) const;
    // A bar for each stretch of `width` symbols, from `foot` towards `top`, by its share of the way.
    std::string bars(std::span<const double> shares, double width, double foot, double top) const;

private:
    struct Span {
        double from;
        double to;
    };

    Span visible(std::uint64_t start, std::uint64_t end) const;
    std::string along(double from, double to, double off) const;
    std::string across(double from, double to, double height) const;

    Point origin_{};
    double scale_ = 1;   // pixels for each symbol
    double radius_ = 0;  // 0 for a line
    double length_ = 0;  // in symbols
};

}  // namespace palstream::cli
