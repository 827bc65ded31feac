//! Changing the list of one stretch, and replaying the matches above it.

use timefinger_queueish::roots::{Forest, NodeId, RootList};

use super::{At, Stretches};
use crate::seat::Seat;
use crate::{Arrangement, Compare, Policy};

impl Stretches {
    /// Applies `change` to the seat that holds `moment`, or else to the open list.
    #[inline(always)]
    fn change_at<T>(
        &mut self,
        forest: &mut Forest<T>,
        moment: u64,
        order: &impl Compare<T>,
        change: impl FnOnce(Result<&mut Seat, &mut RootList>, &mut Forest<T>),
    ) {
        let at = self.locate(moment);
        let mut seat = match at {
            At::Closed(place) => Some(self.closed.seat_mut(place)),
            At::Waiting => self.waiting.as_deref_mut(),
            At::Open => None,
        };
        change(seat.as_deref_mut().ok_or(self.open.newest_mut()), forest);
        if let Some(seat) = seat {
            seat.least = seat.find_least(forest, order);
        }
        if let At::Closed(place) = at {
            self.closed.replay(place, forest, order);
        }
        self.least = self.find_least(forest, order);
    }

    /// Applies `change` to the list that holds `moment`.
    #[inline(never)]
    pub(super) fn update_at<T>(
        &mut self,
        forest: &mut Forest<T>,
        moment: u64,
        order: &impl Compare<T>,
        change: impl FnOnce(&mut RootList, &mut Forest<T>),
    ) {
        // A push reaches only the newest seat, and must not allocate.
        let may_allocate = moment < self.closed.end();
        self.change_at(forest, moment, order, |seat, forest| {
            let list = seat.map_or_else(|open| open, |seat| seat.list_mut(moment));
            change(list, forest);
            if may_allocate {
                list.shrink_to_fit();
            }
        });
    }

    #[inline(never)]
    pub(super) fn raise_at<P: Policy, T>(
        &mut self,
        forest: &mut Forest<T>,
        node: NodeId,
        order: &impl Compare<T>,
    ) {
        let age = forest.age(node);
        self.change_at(
            forest,
            age,
            order,
            #[inline(always)]
            |seat, forest| {
                let list = match seat {
                    // A marked run is alone in its list.
                    Ok(seat) if age > seat.cut => return,
                    Ok(seat) => &mut seat.list,
                    Err(open) => open,
                };
                list.raise::<P, T>(forest, node, order);
            },
        );
    }
}
