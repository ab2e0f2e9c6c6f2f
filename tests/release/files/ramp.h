// A sketch's own XBM array, wider than a byte.
#define RAMP_WIDTH 12
#define RAMP_HEIGHT 4
const uint8_t ramp[] PROGMEM = {0x07, 0x00, 0x3F, 0x00, 0xFF, 0x01, 0xFF, 0x0F};
