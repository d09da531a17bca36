/* All that the example needs of a board. */
#include <stdint.h>

/* Waits for a byte. */
uint8_t uart_get(void);
void uart_put(uint8_t byte);
