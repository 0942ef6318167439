// Arguments: the two kinds of solid, and the solver (libccd or builtin). Input: for each pair and each of its solids,
// three sizes, a quaternion (x, y, z, w) and a translation.
#include <fcl/fcl.h>

#include <memory>
#include <string>

#include "harness.hpp"

static std::shared_ptr<fcl::CollisionGeometryd> makeSolid(const std::string& kind, const double* sizes) {
  if (kind == "box") return std::make_shared<fcl::Boxd>(sizes[0], sizes[1], sizes[2]);
  if (kind == "cylinder") return std::make_shared<fcl::Cylinderd>(sizes[0], sizes[1]);
  return std::make_shared<fcl::Capsuled>(sizes[0], sizes[1]);
}

int main(int, char** arguments) {
  const auto input = readInput();
  std::vector<fcl::CollisionObjectd> objects;
  for (const double* next = input.data(); next < input.data() + input.size(); next += 10) {
    const fcl::Transform3d pose =
        Eigen::Translation3d(next[7], next[8], next[9]) * Eigen::Quaterniond(next[6], next[3], next[4], next[5]);
    objects.emplace_back(makeSolid(arguments[1 + objects.size() % 2], next), pose);
  }

  // With the nearest points, which ours gives too. Signed distance stays off, as it only makes FCL slower.
  fcl::DistanceRequestd request(true);
  request.gjk_solver_type = std::string(arguments[3]) == "libccd" ? fcl::GST_LIBCCD : fcl::GST_INDEP;
  fcl::DistanceResultd result;
  const long mask = objects.size() / 2 - 1;
  return measure([&](long count) {
    double sum = 0;
    for (long call = 0; call < count; call++) {
      result.clear();
      sum += fcl::distance(&objects[2 * (call & mask)], &objects[2 * (call & mask) + 1], request, result);
    }
    return sum;
  });
}
