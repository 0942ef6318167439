// Argument: tick, pose, jacobian, ik, or solvable, which lists the sets whose poses LMA solves.
// Input: for each of seven joints about z, and then the flange, a quaternion
// (x, y, z, w) and a translation; the tool point; the seven start positions for IK; then sets of seven positions.
#include <kdl/chainfksolverpos_recursive.hpp>
#include <kdl/chainiksolverpos_lma.hpp>
#include <kdl/chainjnttojacsolver.hpp>
#include <string>

#include "harness.hpp"

int main(int, char** arguments) {
  constexpr int joints = 7;
  const auto input = readInput();
  const double* next = input.data();

  // RotZ is KDL's fastest joint. A segment turns first, so it carries the origin of the joint after it.
  KDL::Chain chain;
  for (int i = 0; i <= joints; i++, next += 7) {
    const KDL::Frame origin(KDL::Rotation::Quaternion(next[0], next[1], next[2], next[3]), {next[4], next[5], next[6]});
    chain.addSegment(KDL::Segment(KDL::Joint(i == 0 ? KDL::Joint::None : KDL::Joint::RotZ), origin));
  }
  const KDL::Vector tool(next[0], next[1], next[2]);
  next += 3;
  const auto readPositions = [&] {
    KDL::JntArray positions(joints);
    for (int i = 0; i < joints; i++) positions(i) = *next++;
    return positions;
  };
  const KDL::JntArray start = readPositions();
  std::vector<KDL::JntArray> sets;
  while (next < input.data() + input.size()) sets.push_back(readPositions());
  const long mask = sets.size() - 1;

  const auto sumOver = [&](auto work) {
    return measure([&](long count) {
      double sum = 0;
      for (long call = 0; call < count; call++) sum += work(call & mask);
      return sum;
    });
  };
  const std::string mode = arguments[1];
  KDL::ChainFkSolverPos_recursive forward(chain);
  KDL::Frame pose;
  if (mode == "tick" || mode == "pose") {
    const KDL::Vector local = mode == "tick" ? tool : KDL::Vector::Zero();
    return sumOver([&](long index) {
      forward.JntToCart(sets[index], pose);
      const KDL::Vector point = pose * local;
      return point.x() + 2 * point.y() + 3 * point.z();
    });
  }
  if (mode == "jacobian") {
    KDL::ChainJntToJacSolver solver(chain);
    KDL::Jacobian jacobian(joints);
    return sumOver([&](long index) {
      solver.JntToJac(sets[index], jacobian);
      return jacobian(index % 42 / joints, index % joints);
    });
  }

  std::vector<KDL::Frame> targets(sets.size());
  for (size_t i = 0; i < sets.size(); i++) forward.JntToCart(sets[i], targets[i]);
  // Equal weights give the tolerance of 1e-5 m and 1e-5 rad that ours has. LMA knows no joint limits.
  KDL::ChainIkSolverPos_LMA solver(chain, Eigen::Matrix<double, 6, 1>::Ones(), 1e-5);
  KDL::JntArray solution(joints);
  std::vector<KDL::Frame> solvable;
  for (size_t i = 0; i < targets.size(); i++) {
    if (solver.CartToJnt(start, targets[i], solution) < 0) continue;
    solvable.push_back(targets[i]);
    if (mode == "solvable") std::cout << i << std::endl;
  }
  if (mode == "solvable") return 0;
  // Only solves that succeed are timed. The result is the percentage of all targets that do.
  return measure([&](long count) {
    for (long call = 0; call < count; call++) solver.CartToJnt(start, solvable[call % solvable.size()], solution);
    return std::round(1000.0 * solvable.size() / targets.size()) / 10;
  });
}
