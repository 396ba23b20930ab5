/* The built-in analyzer `reach`. */
#ifndef RAILCONV_CORE_REACH_H
#define RAILCONV_CORE_REACH_H

#include <railconv/plugin.h>

extern const rc_part reach_analyzer;

#endif
