#include "vectors.hpp"

#include <set>

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <reference/exact.hpp>

#include "cases/plan.hpp"
#include "hexadecimal.hpp"

namespace palcheck {
namespace {

// Rises when the format changes, or the vectors of a seed do.
constexpr int version = 1;

}  // namespace

std::string vectors_json(const std::vector<Palette>& palettes, std::size_t max_length, std::uint64_t seed,
                         std::uint64_t cases) {
    using Json = nlohmann::ordered_json;
    Json vectors = Json::array();
    for (const Palette& palette : palettes) {
        const Claim claim{palette, {}};
        const char* const alphabet = name_of(palette.alphabet());
        std::set<Text> seen;
        for (const Case& next : plan_round(claim, {.most = max_length, .is_version_1 = true}, seed, 0, cases)) {
            const Text text = next.text(claim);
            if (next.family->in_two_writes || !seen.insert(text).second) {
                continue;
            }
            const Palindrome longest = ref::longest_manacher(text, palette.alphabet());
            vectors.push_back(
                {{"name", fmt::format("{}/{}/{}/{}", alphabet, next.family->name, next.length, next.seed)},
                 {"fault", next.family->exposes},
                 {"alphabet", alphabet},
                 {"start", longest.start},
                 {"length", longest.length},
                 {"input_hex", to_hexadecimal(ref::to_bytes(text))}});
        }
    }
    return Json{{"schema", "palcheck-vectors"}, {"version", version}, {"seed", seed}, {"vectors", vectors}}.dump(1) +
           '\n';
}

std::string_view vectors_schema() {
    return R"({
  "$schema": "https://json-schema.org/draft/2020-12/schema",
  "title": "palcheck-vectors",
  "type": "object",
  "required": ["schema", "version", "seed", "vectors"],
  "additionalProperties": false,
  "properties": {
    "schema": {"const": "palcheck-vectors"},
    "version": {"const": 1},
    "seed": {"type": "integer", "minimum": 0},
    "vectors": {
      "type": "array",
      "items": {
        "type": "object",
        "required": ["name", "fault", "alphabet", "start", "length", "input_hex"],
        "additionalProperties": false,
        "properties": {
          "name": {"type": "string", "description": "alphabet/family/length/seed, as palcheck generate takes them"},
          "fault": {"type": "string", "description": "What the vector is built to expose"},
          "alphabet": {"enum": ["bytes", "dna"]},
          "start": {"type": "integer", "minimum": 0, "description": "Of the leftmost longest palindrome, from 0"},
          "length": {"type": "integer", "minimum": 0, "description": "Of the longest palindrome"},
          "input_hex": {"type": "string", "pattern": "^[0-9a-f]*$", "description": "Two digits for each byte"}
        }
      }
    }
  }
}
)";
}

}  // namespace palcheck
