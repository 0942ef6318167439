// Signed distances by coal. Arguments: the two kinds of solid. Input: as for fcl-distance.cpp.
#include <coal/distance.h>
#include <coal/shape/geometric_shapes.h>

#include <memory>
#include <string>

#include "harness.hpp"

static std::shared_ptr<coal::CollisionGeometry> makeSolid(const std::string& kind, const double* sizes) {
  if (kind == "box") return std::make_shared<coal::Box>(sizes[0], sizes[1], sizes[2]);
  if (kind == "cylinder") return std::make_shared<coal::Cylinder>(sizes[0], sizes[1]);
  return std::make_shared<coal::Capsule>(sizes[0], sizes[1]);
}

int main(int, char** arguments) {
  const auto input = readInput();
  std::vector<std::shared_ptr<coal::CollisionGeometry>> solids;
  std::vector<coal::Transform3s> poses;
  for (const double* next = input.data(); next < input.data() + input.size(); next += 10) {
    solids.push_back(makeSolid(arguments[1 + solids.size() % 2], next));
    poses.emplace_back(Eigen::Quaterniond(next[6], next[3], next[4], next[5]), coal::Vec3s(next[7], next[8], next[9]));
  }

  // A functor for each pair keeps its solver between calls, which is coal's fastest way.
  std::vector<std::unique_ptr<coal::ComputeDistance>> pairs;
  for (size_t first = 0; first < solids.size(); first += 2) {
    pairs.push_back(std::make_unique<coal::ComputeDistance>(solids[first].get(), solids[first + 1].get()));
  }
  coal::DistanceRequest request;
  request.enable_signed_distance = true;
  coal::DistanceResult result;
  const long mask = pairs.size() - 1;
  return measure([&](long count) {
    double sum = 0;
    for (long call = 0; call < count; call++) {
      const long pair = call & mask;
      result.clear();
      sum += (*pairs[pair])(poses[2 * pair], poses[2 * pair + 1], request, result);
    }
    return sum;
  });
}
