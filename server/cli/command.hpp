#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Each command is a file with a `define_…` function, which declares its arguments and returns the function that runs
// it. To add one, declare the function here and add a row to the table in command_line.cpp.

namespace shacld::server {

class Progress;

/// The exit codes, 0 to 3. `unusable` stands for bad usage or for input that cannot be used.
enum class Exit : std::uint8_t { yes, no, unusable, unknown };

struct Output {
  Exit exit = Exit::yes;
  std::string text;      ///< for standard output
  std::string warnings;  ///< for standard error
};

/// Returns the message as a line for standard error, after "shacld: ".
std::string remark(std::string_view message);

/// Declares a command's arguments, and binds each to a variable that must live until the command has run. This
/// interface hides CLI11 from the commands, so that only one file has to compile that large header.
class Arguments {
 public:
  virtual ~Arguments() = default;

  /// An option whose name has no dashes is positional. If `choices` is empty, any value is accepted. `kind` stands for
  /// the value in the help, as FILE does in `--with FILE`.
  struct Option {
    std::string name;
    std::string help;
    std::string kind;
    std::vector<std::string> choices;
    bool required = false;
  };

  virtual void value(const Option& option, std::string& target) = 0;
  /// Declares an argument with several values. A positional one takes all the remaining words. An option may be
  /// repeated, and if it has `choices` it also takes a list with commas.
  virtual void values(const Option& option, std::vector<std::string>& target) = 0;
  virtual void positive_number(const Option& option, std::optional<double>& target) = 0;
  virtual void flag(const Option& option, bool& target) = 0;
};

/// Runs a command after its arguments have been parsed. It throws InputError for input that cannot be used.
using Run = std::function<Output(Progress&)>;

Run define_check(Arguments& arguments);
Run define_init(Arguments& arguments);
Run define_sat(Arguments& arguments);
Run define_contains(Arguments& arguments);
Run define_compare(Arguments& arguments);
Run define_hierarchy(Arguments& arguments);
Run define_fragment(Arguments& arguments);
Run define_validate(Arguments& arguments);
Run define_translate(Arguments& arguments);
Run define_convert(Arguments& arguments);

}  // namespace shacld::server
