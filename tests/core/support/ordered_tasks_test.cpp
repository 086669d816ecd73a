#include "core/support/ordered_tasks.hpp"

#include <doctest/doctest.h>

#include <numeric>
#include <stdexcept>
#include <string>
#include <vector>

namespace shacld {
namespace {

TEST_CASE("tasks finish in their order, up to the first that throws, on any number of threads") {
  for (const unsigned threads : {1U, 2U, 7U}) {
    for (const std::string stage : {"none", "next", "work", "finish"}) {
      const auto fail_in = [&](const std::string& now, int task) {
        if (now == stage && task >= 150) throw std::runtime_error(std::to_string(task));
      };
      std::vector<int> finished;
      int taken = 0;
      const auto next = [&]() -> OrderedTask {
        const int task = taken++;
        fail_in("next", task);
        if (task == 200) return {};
        return {[=](unsigned) { fail_in("work", task); },
                [=, &finished] {
                  fail_in("finish", task);
                  finished.push_back(task);
                }};
      };
      std::vector<int> expected(stage == "none" ? 200 : 150);
      std::iota(expected.begin(), expected.end(), 0);
      if (stage == "none") run_in_order(threads, next);
      if (stage != "none") CHECK_THROWS_WITH(run_in_order(threads, next), "150");
      CHECK(finished == expected);
    }
  }
}

}  // namespace
}  // namespace shacld
