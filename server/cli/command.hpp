#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// To add a command: a file with a `define_…` function, declared here, and a row in command_line.cpp.

namespace shacld::server {

class Progress;

enum class Exit : std::uint8_t { yes, no, unusable, unknown };

struct Output {
  Exit exit = Exit::yes;
  std::string text;      ///< for standard output
  std::string warnings;  ///< for standard error
};

/// A line for standard error.
std::string remark(std::string_view message);

/// Declares a command's arguments, each bound to a variable that outlives the command.
/// It stands between the commands and CLI11, which only one file has to compile.
class Arguments {
 public:
  virtual ~Arguments() = default;

  /// A name without dashes is positional. Without `choices`, any value will do; `kind` names it in the help.
  struct Option {
    std::string name;
    std::string help;
    std::string kind;
    std::vector<std::string> choices;
    bool required = false;
  };

  virtual void value(const Option& option, std::string& target) = 0;
  /// A positional takes all that follow it; an option is repeated, or with `choices` takes a list with commas.
  virtual void values(const Option& option, std::vector<std::string>& target) = 0;
  virtual void positive_number(const Option& option, std::optional<double>& target) = 0;
  virtual void flag(const Option& option, bool& target) = 0;
};

/// Runs once the arguments are parsed. It throws InputError for input that cannot be used.
using Run = std::function<Output(Progress&)>;

Run define_check(Arguments& arguments);
Run define_sat(Arguments& arguments);
Run define_contains(Arguments& arguments);
Run define_compare(Arguments& arguments);
Run define_hierarchy(Arguments& arguments);
Run define_fragment(Arguments& arguments);
Run define_validate(Arguments& arguments);
Run define_translate(Arguments& arguments);

}  // namespace shacld::server
