/* A deck names a law after USER: USERMETAL, USER_PLY_90 and so on. The names are those of law_table.f90. */
#ifndef LAW_NAMES_H
#define LAW_NAMES_H

/* The law of a material whose name starts with USER, or -1. Where two names fit, the longer counts. */
int law_named(const char *material);

/* For messages: "USERMETAL, USERPLY, ... or ...". */
const char *law_prefixes(void);

#endif
