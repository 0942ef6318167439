// Arguments: "project", "undistort" or "undistort-counted", then "fisheye" or another model.
// Input: fx, fy, cx, cy, the number of coefficients, the coefficients, then packed points or pixels.
#include <opencv2/calib3d.hpp>

#include "harness.hpp"

int main(int, char** argv) {
  cv::setNumThreads(0);
  const std::string work = argv[1];
  const bool isFisheye = std::string(argv[2]) == "fisheye";
  auto input = readInput();
  const cv::Matx33d k(input[0], 0, input[2], 0, input[1], input[3], 0, 0, 1);
  const int coefficients = input[4];
  const cv::Mat d(1, coefficients, CV_64F, &input[5]);
  const int channels = work == "project" ? 3 : 2;
  const int points = (input.size() - 5 - coefficients) / channels;
  const cv::Mat source(points, 1, CV_64FC(channels), &input[5 + coefficients]);
  const cv::Vec3d zero(0, 0, 0);
  cv::Mat pixels;

  const auto project = [&](const cv::Mat& from, cv::Mat& to) {
    if (isFisheye) cv::fisheye::projectPoints(from, to, zero, zero, k, d);
    else cv::projectPoints(from, zero, zero, k, d, to);
  };
  // Its default of five steps is pixels off. Ask for our 1e-9 px, or for the fewest steps that reach it.
  cv::TermCriteria until(cv::TermCriteria::COUNT | cv::TermCriteria::EPS, 1000, 1e-9);
  if (work == "undistort-counted") {
    for (until = {cv::TermCriteria::COUNT, 1, 0};; until.maxCount++) {
      cv::Mat plane, rays;
      cv::undistortPoints(source, plane, k, d, cv::noArray(), cv::noArray(), until);
      cv::convertPointsToHomogeneous(plane, rays);
      project(rays, pixels);
      if (cv::norm(pixels, source, cv::NORM_INF) < 1e-9) break;
      if (until.maxCount == 1000) return 1;
    }
  }
  // For a fisheye the limit is on the last Newton step, in radians, and its default is fine enough.
  return measure([&](long count) {
    double sum = 0;
    for (long call = 0; call < count; call++) {
      if (work == "project") project(source, pixels);
      else if (isFisheye) cv::fisheye::undistortPoints(source, pixels, k, d, cv::noArray(), k);
      else cv::undistortPoints(source, pixels, k, d, cv::noArray(), k, until);
      const auto pixel = pixels.at<cv::Vec2d>(call * 2039 % points);
      sum += pixel[0] + 2 * pixel[1];
    }
    return sum;
  });
}
