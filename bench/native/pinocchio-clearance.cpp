// Self-clearance by Pinocchio with coal. Arguments: a URDF file, the name and the folder of its package, and "hull" or
// "exact". Input: the number of joints, then the postures. A mimic finger repeats the last joint.
#include <hpp/fcl/BVH/BVH_model.h>

#include <fstream>
#include <pinocchio/algorithm/geometry.hpp>
#include <pinocchio/collision/distance.hpp>
#include <pinocchio/parsers/urdf.hpp>
#include <regex>
#include <sstream>

#include "harness.hpp"

int main(int, char** arguments) {
  std::stringstream file;
  file << std::ifstream(arguments[1]).rdbuf();
  const std::regex package(std::string("package://") + arguments[2]);
  const std::string text = std::regex_replace(file.str(), package, std::string("file://") + arguments[3]);
  const bool isExact = std::string(arguments[4]) == "exact";

  pinocchio::Model model;
  pinocchio::GeometryModel geometry;
  pinocchio::urdf::buildModelFromXML(text, model);
  pinocchio::urdf::buildGeom(model, std::istringstream(text), pinocchio::COLLISION, geometry);
  auto& objects = geometry.geometryObjects;
  for (size_t b = 0; b < objects.size(); b++) {
    const auto mesh = std::dynamic_pointer_cast<coal::BVHModelBase>(objects[b].geometry);
    if (mesh && !isExact) {
      mesh->buildConvexHull(true, "Qt");
      objects[b].geometry = mesh->convex;
    }
    for (size_t a = 0; a < b; a++) {
      const auto first = objects[a].parentJoint, second = objects[b].parentJoint;
      if (first != second && model.parents[first] != second && model.parents[second] != first) {
        geometry.addCollisionPair({a, b});
      }
    }
  }
  pinocchio::Data data(model);
  pinocchio::GeometryData geometryData(geometry);
  // Each pair starts from its last answer, as coal advises for a control loop.
  for (auto& request : geometryData.distanceRequests) request.gjk_initial_guess = coal::GJKInitialGuess::CachedGuess;

  const auto input = readInput();
  const int joints = input[0];
  std::vector<Eigen::VectorXd> postures;
  for (size_t at = 1; at < input.size(); at += joints) {
    postures.emplace_back(model.nq);
    for (int i = 0; i < model.nq; i++) postures.back()[i] = input[at + std::min(i, joints - 1)];
  }
  return measure([&](long count) {
    double sum = 0;
    for (long call = 0; call < count; call++) {
      const auto& posture = postures[call % postures.size()];
      const auto nearest = pinocchio::computeDistances(model, data, geometry, geometryData, posture);
      const double distance = geometryData.distanceResults[nearest].min_distance;
      sum += isExact ? std::max(distance, 0.0) : distance;
    }
    return sum;
  });
}
