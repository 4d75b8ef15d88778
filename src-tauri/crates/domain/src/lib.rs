//! Units, channels, the device, events, and the state folded from them.
