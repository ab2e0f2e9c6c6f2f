// A byte for each column, and no size.
const unsigned char mark [] = {0xFF, 0x09, 0x09, 0x01};
