//! A stable priority queue with handles that removes its oldest and newest entries fastest
