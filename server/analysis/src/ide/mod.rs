//! What editors ask for: completion, navigation, rename, outlines and colours.
