// Each byte is the same both ways round.
#define heart_width 8
#define heart_height 6
const uint8_t heart[] = {0x66, 0xFF, 0xFF, 0x7E, 0x3C, 0x18};
