//! A stable priority queue with handles that removes recent entries fastest
