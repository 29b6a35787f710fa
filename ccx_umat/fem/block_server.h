/* One cycle block, served to the driver over a socket. */
#ifndef BLOCK_SERVER_H
#define BLOCK_SERVER_H

#include "body.h"

/* Answer requests on the descriptor `socket` until the driver closes it, and then end the process.
   `loaded` is the equation that carries the load. `plain` may be NULL; see `body`. The layout goes into the empty
   `file`, unless that is -1. */
_Noreturn void serve_block(int socket, int file, const fem_model *model, int loaded, const element_routines *plain);

/* The same for the model and the springs whose layout `file` holds. Returns if it holds none. */
void serve_stored_block(int socket, int file);

#endif
