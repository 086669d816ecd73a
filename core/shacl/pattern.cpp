#include "core/shacl/pattern.hpp"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <array>

#include "core/shacl/pattern_syntax.hpp"

namespace shacld::shacl {

template <auto release>
struct PcreRelease {
  void operator()(auto* handle) const { release(handle); }
};
using PcreCode = std::unique_ptr<pcre2_code, PcreRelease<pcre2_code_free>>;
using PcreLimits = std::unique_ptr<pcre2_match_context, PcreRelease<pcre2_match_context_free>>;
using PcreMatch = std::unique_ptr<pcre2_match_data, PcreRelease<pcre2_match_data_free>>;

namespace {

constexpr std::uint32_t backtracking_limit = 2'000'000;
constexpr std::uint32_t backtracking_kibibytes = 128 * 1024;
/// Where backtracking fails, PCRE2's breadth-first matcher is tried on a text up to this size, in this much room.
constexpr std::size_t breadth_first_bytes = 10'000;
constexpr std::size_t breadth_first_room = 1'000;

PCRE2_SPTR pcre_text(std::string_view text) { return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data()); }

PcreCode compile_pcre(const std::string& pcre) {
  if (pcre.empty()) return nullptr;
  // Anchored, with every retreat a step, so that the limit bounds the whole search and not each start.
  constexpr std::uint32_t options = PCRE2_UTF | PCRE2_UCP | PCRE2_ANCHORED | PCRE2_NO_AUTO_POSSESS;
  // Each step copies every group's capture, and only a back-reference needs them.
  const std::uint32_t captures = pcre.find("\\g{") == std::string::npos ? PCRE2_NO_AUTO_CAPTURE : 0;
  int error = 0;
  PCRE2_SIZE offset = 0;
  return PcreCode(pcre2_compile(pcre_text(pcre), pcre.size(), options | captures, &error, &offset, nullptr));
}

}  // namespace

struct Pattern::Compiled {
  std::string error;
  PcreCode code;
  PcreLimits limits;
};

std::string pattern_error(std::string_view expression, std::string_view flags) {
  return translate_pattern(expression, flags).error;
}

Pattern::Pattern(std::string_view expression, std::string_view flags) {
  TranslatedPattern translated = translate_pattern(expression, flags);
  PcreLimits limits(pcre2_match_context_create(nullptr));
  if (!limits) throw std::bad_alloc();
  pcre2_set_match_limit(limits.get(), backtracking_limit);
  pcre2_set_heap_limit(limits.get(), backtracking_kibibytes);
  compiled_ = std::make_shared<const Compiled>(
      Compiled{std::move(translated.error), compile_pcre(translated.pcre), std::move(limits)});
}

const std::string& Pattern::error() const { return compiled_->error; }

std::optional<bool> Pattern::matches(std::string_view text) const {
  const pcre2_code* code = compiled_->code.get();
  const PcreMatch match(pcre2_match_data_create(1, nullptr));
  if (code == nullptr || !match) return std::nullopt;
  int result = pcre2_match(code, pcre_text(text), text.size(), 0, 0, match.get(), compiled_->limits.get());
  if (result == PCRE2_ERROR_MATCHLIMIT && text.size() <= breadth_first_bytes) {
    std::array<int, breadth_first_room> room{};
    result = pcre2_dfa_match(code, pcre_text(text), text.size(), 0, PCRE2_DFA_SHORTEST, match.get(),
                             compiled_->limits.get(), room.data(), room.size());
  }
  if (result < 0 && result != PCRE2_ERROR_NOMATCH) return std::nullopt;
  return result >= 0;
}

}  // namespace shacld::shacl
