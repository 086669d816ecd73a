#include "server/cli/rule_help.hpp"

#include "core/support/unicode.hpp"
#include "server/limits.hpp"

namespace shacld::server {
namespace {

/// Returns the text under a code's heading, or nothing if the page has no such heading.
std::string_view section_about(std::string_view code) {
  const std::string heading = "\n## " + std::string(code) + "\n\n";
  const std::size_t start = diagnostics_page().find(heading);
  if (start == std::string_view::npos) return {};
  const std::string_view rest = diagnostics_page().substr(start + heading.size());
  return rest.substr(0, rest.find("\n## "));
}

/// Replaces each link by its text, because the other pages of the manual do not come with the help.
std::string without_links(std::string markdown) {
  for (std::size_t middle = 0; (middle = markdown.find("](", middle)) != std::string::npos;) {
    const std::size_t start = markdown.rfind('[', middle);
    const std::size_t end = markdown.find(')', middle);
    const std::string target = markdown.substr(middle + 2, end - middle - 2);
    // A regular expression in an example can look like a link too.
    if (start == std::string::npos || (!target.starts_with('#') && target.find(".md") == std::string::npos)) {
      ++middle;
      continue;
    }
    markdown.erase(middle, end + 1 - middle).erase(start, 1);
    middle = start;
  }
  return markdown;
}

std::string without_code_marks(std::string markdown) {
  for (std::size_t fence = 0; (fence = markdown.find("\n```", fence)) != std::string::npos;)
    markdown.erase(fence, markdown.find('\n', fence + 1) - fence);
  std::erase(markdown, '`');
  return markdown;
}

}  // namespace

RuleHelp help_for(const analysis::Rule& rule) {
  const std::string_view section = section_about(rule.name);
  std::string markdown = without_links(std::string(section.empty() ? rule.summary : section));
  if (markdown.find("```") != std::string::npos)
    markdown += "\nOf two examples in a row, the first has the mistake and the second mends it.\n";
  std::string text = without_code_marks(markdown);
  return {on_one_line(text.substr(0, text.find("\n\n")), tuning::rule_description_bytes), text, std::move(markdown)};
}

}  // namespace shacld::server
