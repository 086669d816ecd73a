#pragma once

#include <functional>
#include <optional>
#include <string>

namespace shacld::server {

class Server;

struct Activity {
  bool done = false;
  std::optional<unsigned> percent;
};

/// Shows the client a progress bar, if it has them and the work lasts. `poll` is called on the loop until it is done.
void show_work_progress(Server& server, const std::string& title, std::function<Activity()> poll);

}  // namespace shacld::server
