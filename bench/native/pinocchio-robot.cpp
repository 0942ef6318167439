// Arguments: tick, poses, jacobian, torques, mass or worldMass; a URDF; a tip link; then every movable joint.
// Input: the tool point; then sets of positions, velocities and accelerations, each in the order of those names.
// A mimic is an ordinary joint here. Its numbers are worked out beforehand, which spares Pinocchio that work.
#include <pinocchio/algorithm/crba.hpp>
#include <pinocchio/algorithm/frames.hpp>
#include <pinocchio/algorithm/rnea.hpp>
#include <pinocchio/parsers/urdf.hpp>

#include "harness.hpp"

int main(int count, char** arguments) {
  namespace pin = pinocchio;
  const std::string mode = arguments[1];
  pin::Model model;
  pin::urdf::buildModel(arguments[2], model);
  pin::Data data(model);
  const auto tip = model.getBodyId(arguments[3]);
  std::vector<int> columns;
  for (int i = 4; i < count; i++) columns.push_back(model.idx_vs[model.getJointId(arguments[i])]);

  const auto input = readInput();
  const double* next = input.data();
  const Eigen::Vector3d tool(next);
  next += 3;
  std::vector<Eigen::VectorXd> q, v, a;
  while (next < input.data() + input.size()) {
    for (auto* sets : {&q, &v, &a}) {
      sets->emplace_back(model.nv);
      for (int column : columns) sets->back()[column] = *next++;
    }
  }
  const long mask = q.size() - 1;
  const auto sumOver = [&](auto work) {
    return measure([&](long calls) {
      double sum = 0;
      for (long call = 0; call < calls; call++) sum += work(call & mask);
      return sum;
    });
  };
  const int first = columns[0], second = columns[1];

  if (mode == "tick") {
    const auto& frame = model.frames[tip];
    const Eigen::Vector3d onJoint = frame.placement.act(tool);
    return sumOver([&](long index) {
      pin::forwardKinematics(model, data, q[index]);
      const Eigen::Vector3d point = data.oMi[frame.parentJoint].act(onJoint);
      return point.x() + 2 * point.y() + 3 * point.z();
    });
  }
  if (mode == "poses") {
    // framesForwardKinematics would also place a frame for each joint.
    std::vector<pin::FrameIndex> links;
    for (int i = 0; i < model.nframes; i++) {
      if (model.frames[i].type == pin::BODY) links.push_back(i);
    }
    return sumOver([&](long index) {
      pin::forwardKinematics(model, data, q[index]);
      for (auto link : links) pin::updateFramePlacement(model, data, link);
      return data.oMf[tip].rotation()(0, 0) + data.oMf[tip].translation().x();
    });
  }
  if (mode == "jacobian") {
    pin::Data::Matrix6x jacobian = pin::Data::Matrix6x::Zero(6, model.nv);
    const int column = model.idx_vs[model.supports[model.frames[tip].parentJoint][1]];
    return sumOver([&](long index) {
      pin::computeFrameJacobian(model, data, q[index], tip, pin::LOCAL_WORLD_ALIGNED, jacobian);
      return jacobian(index % 6, column);
    });
  }
  if (mode == "torques") {
    return sumOver([&](long index) {
      const auto& torques = pin::rnea(model, data, q[index], v[index], a[index]);
      return torques[first] + 2 * torques[second];
    });
  }
  const auto convention = mode == "mass" ? pin::Convention::LOCAL : pin::Convention::WORLD;
  return sumOver([&](long index) {
    const auto& matrix = pin::crba(model, data, q[index], convention);
    return matrix(first, first) + 2 * matrix(first, second);
  });
}
