// Input: a quaternion (x, y, z, w), a translation, then packed points.
#include <Eigen/Geometry>

#include "harness.hpp"

int main() {
  const auto input = readInput();
  const Eigen::Isometry3f transform = Eigen::Translation3f(input[4], input[5], input[6]) *
                                      Eigen::Quaternionf(input[3], input[0], input[1], input[2]);
  const long points = (input.size() - 7) / 3;
  const Eigen::Matrix3Xf source = Eigen::Map<const Eigen::Matrix3Xd>(&input[7], 3, points).cast<float>();
  Eigen::Matrix3Xf target(3, points);
  return measure([&](long count) {
    double sum = 0;
    for (long call = 0; call < count; call++) {
      // Column by column is Eigen's fastest form here: the whole-matrix product goes through a temporary.
      for (long i = 0; i < points; i++) target.col(i) = transform * Eigen::Vector3f(source.col(i));
      const auto point = target.col(call * 2039 % points);
      sum += point.x() + 2.0 * point.y() + 3.0 * point.z();
    }
    return sum;
  });
}
