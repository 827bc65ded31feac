//! A stable priority queue with handles whose cost depends on when an entry was pushed, not on its size
