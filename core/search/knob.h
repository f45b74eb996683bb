#pragma once
#ifdef TUNING
#include <cstdlib>
#define KNOB(name, value)                                                            \
  ([] {                                                                              \
    static const auto v =                                                            \
        getenv(#name) ? static_cast<decltype(value)>(atof(getenv(#name))) : (value); \
    return v;                                                                        \
  }())
#else
#define KNOB(name, value) (value)
#endif
