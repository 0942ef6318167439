// Times a C++ contender by the same method as harness/measure.ts, and answers in the same way.
#pragma once
#include <chrono>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

// Returns the numbers that the contender's input() gave.
inline std::vector<double> readInput() {
  std::vector<double> numbers;
  for (double number; std::cin >> number;) numbers.push_back(number);
  std::cin.clear();
  std::string stop;
  std::cin >> stop;
  return numbers;
}

// loop(count) does the work count times and returns a number made from every result.
template <class Loop>
int measure(Loop loop) {
  using Clock = std::chrono::steady_clock;
  static volatile double consumed;
  const auto millisecondsFor = [&](long count) {
    const auto start = Clock::now();
    consumed = consumed + loop(count);
    return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
  };
  const char* checkedCalls = std::getenv("CHECKED_CALLS");
  const double result = loop(checkedCalls ? std::atol(checkedCalls) : 64);

  long count = 1;
  const auto end = Clock::now() + std::chrono::milliseconds(400);
  for (bool isShort = true; isShort || Clock::now() < end;) {
    isShort = millisecondsFor(count) < 20;
    if (isShort) count = std::ceil(count * 1.5);
  }
  std::cout.precision(17);
  std::cout << result << std::endl;
  for (std::string request; std::cin >> request;) std::cout << 1e6 * millisecondsFor(count) / count << std::endl;
  return 0;
}
