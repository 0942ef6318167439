// Argument: "lookup", "latest" or "insert". Input: the numbers of edges, samples an edge and query times; each sample's
// quaternion (x, y, z, w) and translation, edge by edge; then the query times in nanoseconds from the start.
#include <tf2/buffer_core.h>

#include <string>

#include "harness.hpp"

namespace {
constexpr uint64_t START = 1800000000000000000;
constexpr uint64_t PERIOD = 10000000;

ros::Time timeAt(uint64_t sinceStart) { return ros::Time().fromNSec(START + sinceStart); }
}  // namespace

int main(int, char** argv) {
  const std::string work = argv[1];
  const auto input = readInput();
  const long edges = input[0], samples = input[1], queries = input[2];
  const double* number = &input[3];

  std::vector<geometry_msgs::TransformStamped> messages(edges * samples);
  for (long i = 0; i < edges * samples; i++, number += 7) {
    messages[i].header.frame_id = "frame" + std::to_string(i / samples);
    messages[i].child_frame_id = "frame" + std::to_string(i / samples + 1);
    auto& q = messages[i].transform.rotation;
    auto& t = messages[i].transform.translation;
    q.x = number[0], q.y = number[1], q.z = number[2], q.w = number[3];
    t.x = number[4], t.y = number[5], t.z = number[6];
  }
  std::vector<ros::Time> times;
  for (long i = 0; i < queries; i++) times.push_back(work == "latest" ? ros::Time(0) : timeAt(number[i]));

  tf2::BufferCore buffer(ros::Duration(10));
  const std::string authority = "bench", root = "frame0", tip = "frame" + std::to_string(edges);
  long inserted = 0;
  ros::Time stamp;
  const auto insert = [&](long count) {
    for (const long end = inserted + count; inserted < end; inserted++) {
      const long tick = inserted / edges, edge = inserted % edges;
      if (edge == 0) stamp = timeAt(tick * PERIOD);
      auto& message = messages[edge * samples + tick % samples];
      message.header.stamp = stamp;
      if (!buffer.setTransform(message, authority)) std::abort();
    }
  };
  const auto lookUp = [&](const ros::Time& time) {
    const auto t = buffer.lookupTransform(root, tip, time).transform.translation;
    return t.x + 2 * t.y + 3 * t.z;
  };
  insert(edges * samples);
  if (work == "latest") insert(edges / 2);

  if (work == "insert") {
    return measure([&](long count) {
      insert(count);
      return lookUp(ros::Time(0));
    });
  }
  return measure([&](long count) {
    double sum = 0;
    for (long i = 0; i < count; i++) sum += lookUp(times[i & (queries - 1)]);
    return sum;
  });
}
