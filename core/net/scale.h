/* Whole numbers for a net's times. */
#ifndef RAILCONV_CORE_NET_SCALE_H
#define RAILCONV_CORE_NET_SCALE_H

#include <railconv/net.h>

/*
 * Returns the factor that turns all times of a net into the smallest whole numbers. If one would
 * then exceed `largest`, reports that `user` cannot take it, and returns the invalid number.
 */
rc_number net_scale(rc_job *job, const rc_net *net, int64_t largest, const char *user);

#endif
