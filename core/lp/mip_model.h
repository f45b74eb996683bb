#pragma once

#include "problem/vector.h"

namespace tailbound {

/// A sparse mixed 0-1 program, which minimises. An open side is an infinity.
struct MipModel {
  struct Column {
    double lower = 0;
    double upper = 1;
    double cost = 0;
    bool isBinary = false;
  };
  struct Term {
    int column;
    double coefficient;
  };
  struct Row {
    std::vector<Term> terms;  ///< None is zero, and no column comes twice.
    double lower = -kInfinity;
    double upper = kInfinity;
  };

  std::vector<Column> columns;
  std::vector<Row> rows;
  double costOffset = 0;
};

}  // namespace tailbound
