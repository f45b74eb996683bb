#pragma once

#include "language/framing/frame.h"
#include "language/model.h"

namespace tailbound {

/// Zooms in on the best point of a short search, until the units suit that point. The pilot cannot
/// do so where the convex approximation is infeasible or far dearer. The frame that is returned
/// holds an optimum of (6), but maybe none of (4). It depends on the model alone, so that all
/// workers of a solve share it.
Frame scoutFrame(const Model& model, Frame frame);

}  // namespace tailbound
