#include "core/shacl/validation/message_template.hpp"

#include "core/shacl/limits.hpp"
#include "core/shacl/result_message.hpp"
#include "core/support/unicode.hpp"

namespace shacld::shacl {

rdf::Term filled_template(const rdf::Term& message, const std::function<rdf::Term(std::string_view name)>& value_of) {
  const std::string_view text = message.text();
  std::string filled;
  std::size_t copied = 0;
  for (std::size_t open = text.find('{'); open != std::string_view::npos; open = text.find('{', open + 1)) {
    const std::size_t close = text.find_first_of("{}", open + 1);
    if (close == std::string_view::npos) break;
    if (text[close] != '}' || (text[open + 1] != '?' && text[open + 1] != '$')) continue;
    const rdf::Term value = value_of(text.substr(open + 2, close - open - 2));
    if (!value) continue;
    constexpr std::size_t most = tuning::result_quotation_bytes;
    filled += text.substr(copied, open - copied);
    filled +=
        cut_short(value.has_string_form() ? std::string(value.text().substr(0, 2 * most)) : term_text(value, {}), most);
    copied = close + 1;
  }
  if (copied == 0) return message;
  filled += text.substr(copied);
  return message.with_text(filled);
}

}  // namespace shacld::shacl
