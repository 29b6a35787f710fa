/* One cycle block, served to the driver over a socket. */
#ifndef BLOCK_SERVER_H
#define BLOCK_SERVER_H

#include "body.h"

/* Answer requests on the descriptor `socket` until the driver closes it, and then end the process.
   `loaded` is the equation that carries the load. `plain` may be NULL; see `body`. */
_Noreturn void serve_block(int socket, fem_model *model, int loaded, const element_routines *plain);

#endif
