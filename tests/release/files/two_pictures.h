#define up_width 8
#define up_height 3
static char up_bits[] = {0x08, 0x1C, 0x3E};
#define down_width 8
#define down_height 3
static char down_bits[] = {0x3E, 0x1C, 0x08};
