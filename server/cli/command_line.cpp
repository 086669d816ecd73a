#include "server/cli/command_line.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <array>
#include <cstdio>

#include "server/cli/command.hpp"
#include "server/cli/progress.hpp"
#include "server/escape.hpp"
#include "server/lsp/serve.hpp"
#include "server/project/files/input_error.hpp"

namespace shacld::server {
namespace {

struct CommandRow {
  const char* name;
  const char* summary;
  Run (*define)(Arguments&);
};

constexpr std::array command_rows{
    CommandRow{"check", "Report the mistakes in files or folders", define_check},
    CommandRow{"sat", "Can any node conform to a shape, or any graph be valid?", define_sat},
    CommandRow{"contains", "Does every node that conforms to A conform to B?", define_contains},
    CommandRow{"compare", "Does data that was valid stay valid?", define_compare},
    CommandRow{"hierarchy", "Show which named shapes subsume which", define_hierarchy},
    CommandRow{"fragment", "Name the fragment of the logic and its decidability", define_fragment},
    CommandRow{"validate", "Validate data against shapes", define_validate},
    CommandRow{"translate", "Write out the logic behind a document", define_translate},
    CommandRow{"convert", "Write a file of any RDF syntax as Turtle or N-Quads", define_convert},
    CommandRow{"init", "Write a project file from what a folder holds", define_init},
};

class Cli11Arguments final : public Arguments {
 public:
  explicit Cli11Arguments(CLI::App& command) : command_(command) {}

  void value(const Option& option, std::string& target) override {
    add(option, [&target](const CLI::results_t& given) { target = given.back(); });
  }

  void values(const Option& option, std::vector<std::string>& target) override {
    CLI::Option* added = add(option, [&target](const CLI::results_t& given) { target = given; })->take_all();
    if (added->get_positional()) added->expected(1, -1)->allow_extra_args();
    if (!option.choices.empty()) added->delimiter(',');
  }

  void positive_number(const Option& option, std::optional<double>& target) override {
    add(option, [&target, name = option.name](const CLI::results_t& given) {
      char* end = nullptr;
      target = std::strtod(given.back().c_str(), &end);
      if (*end != '\0' || !(*target > 0)) throw CLI::ValidationError(name, "expected a number above 0");
    });
  }

  void flag(const Option& option, bool& target) override {
    command_.add_flag_callback(
        option.name, [&target] { target = true; }, option.help);
  }

 private:
  CLI::Option* add(const Option& option, const std::function<void(const CLI::results_t&)>& store) {
    const CLI::callback_t checked = [option, store](const CLI::results_t& given) {
      for (const std::string& value : given) {
        if (option.choices.empty() || std::ranges::count(option.choices, value) > 0) continue;
        throw CLI::ValidationError(option.name, value + " is not one of " + CLI::detail::join(option.choices, ", "));
      }
      store(given);
      return true;
    };
    const std::string kind = option.kind.empty() ? CLI::detail::join(option.choices, "|") : option.kind;
    return command_.add_option(option.name, checked, option.help)->type_name(kind)->required(option.required);
  }

  CLI::App& command_;
};

Output refusal(const std::string& message, const std::string& advice = {}) {
  return {.exit = Exit::unusable, .warnings = remark(message) + advice};
}

int print_output(const Output& output) {
  std::fputs(output.warnings.c_str(), stderr);
  if (std::fwrite(output.text.data(), 1, output.text.size(), stdout) != output.text.size() ||
      std::fflush(stdout) != 0) {
    std::perror("shacld: cannot write to standard output");
    return static_cast<int>(Exit::unusable);
  }
  return static_cast<int>(output.exit);
}

Output run_with_progress(const Run& run) {
  Progress progress;
  return run(progress);
}

}  // namespace

std::string remark(std::string_view message) { return "shacld: " + printable(message) + "\n"; }

int run_command_line(int argc, const char* const* argv) {
  CLI::App app("Reasons about SHACL shapes. Without a command, it is a language server.", "shacld");
  app.set_version_flag("--version", "shacld " SHACLD_VERSION);
  app.require_subcommand(0, 1);
  app.footer("Exit codes: 0 yes or no errors, 1 no or an error, 2 bad usage or unusable input, 3 unknown.");
  std::optional<std::uint16_t> port;
  CLI::Option* stdio = app.add_flag("--stdio")->description("Serve on standard input and output (the default)");
  app.add_option("--listen", port, "Serve one client on this loopback port; 0 picks a free one")
      ->type_name("PORT")
      ->excludes(stdio);
  // Some clients pass their process id. The option is hidden and ignored, because `initialize` gives the id again.
  app.add_option("--clientProcessId")->group("");

  std::vector<std::pair<const CLI::App*, Run>> commands;
  for (const CommandRow& row : command_rows) {
    CLI::App* command = app.add_subcommand(row.name, row.summary);
    Cli11Arguments arguments(*command);
    commands.emplace_back(command, row.define(arguments));
  }

  try {
    app.parse(argc, argv);
    for (const auto& [command, run] : commands) {
      if (command->parsed()) return print_output(run_with_progress(run));
    }
    return serve(port);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    return print_output(refusal(error.what(), "Run with --help for the commands and their options.\n"));
  } catch (const std::exception& error) {
    return print_output(refusal(cause_of(error)));
  }
}

}  // namespace shacld::server
