#pragma once

#include "problem/problem.h"

namespace tailbound {

/// How some pieces of g, which make up one line of a model, fare at a point.
struct Failures {
  double probability = 0;      ///< That the line fails.
  std::vector<int> scenarios;  ///< In which it does, counted from 0.
  Vector shortfalls;           ///< By how much, in each of those.
};

/// `lineOf` numbers the line of each piece, from 0, through all guarantees in turn.
std::vector<Failures> findFailures(const Problem& problem, View point,
                                   const std::vector<int>& lineOf);

}  // namespace tailbound
