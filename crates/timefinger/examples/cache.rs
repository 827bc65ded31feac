//! A cache with expiry and a size limit, in one `KeyedQueue`.
//!
//! ```sh
//! cargo run --release -p timefinger --features keyed --example cache
//! ```
//!
//! A page's key is the tick at which it expires, so `pop_while` takes what has expired. A hit makes
//! the page the newest, so `pop_oldest` finds the least recently used. A path is looked up as a
//! `&str`, with `get_and_touch` or `occupied`, and is copied only to be stored.

use std::rc::Rc;

use timefinger::KeyedQueue;

/// One request arrives at each tick of the clock.
const REQUESTS: u64 = 100_000;
/// The most pages that the cache holds.
const LIMIT: usize = 1_000;

#[derive(Default)]
struct Cache {
    pages: KeyedQueue<String, u64, Rc<str>>,
    hits: u64,
    misses: u64,
    preloaded: u64,
    expired: usize,
    evicted: u64,
}

impl Cache {
    /// The page at `path`. On a miss it is fetched, and stays for `lifetime`.
    fn get(&mut self, path: &str, now: u64, lifetime: u64) -> Rc<str> {
        self.expired += self.pages.pop_while(|_, &expiry, _| expiry <= now).count();
        if let Some((_, page)) = self.pages.get_and_touch(path) {
            self.hits += 1;
            return page.clone();
        }
        self.misses += 1;
        self.load(path, now + lifetime)
    }

    /// The origin says that a page is good until `expiry`. That is no use of one that we have.
    fn announce(&mut self, path: &str, expiry: u64) {
        match self.pages.occupied(path) {
            Some(mut known) if *known.key() < expiry => _ = known.set_key(expiry),
            Some(_) => {}
            None => {
                self.preloaded += 1;
                self.load(path, expiry);
            }
        }
    }

    fn load(&mut self, path: &str, expiry: u64) -> Rc<str> {
        let page = fetch(path);
        self.pages.insert(path.to_string(), expiry, page.clone());
        if self.pages.len() > LIMIT {
            self.pages.pop_oldest();
            self.evicted += 1;
        }
        page
    }
}

fn fetch(path: &str) -> Rc<str> {
    format!("<h1>{path}</h1>").into()
}

/// A few of the 16,384 pages get most of the requests.
fn any_path(random: &mut fastrand::Rng) -> String {
    let among = 1 << random.u32(1..=14);
    format!("/page/{}", random.u32(..among))
}

fn serve() -> Cache {
    let (mut cache, mut random) = (Cache::default(), fastrand::Rng::with_seed(1));
    for now in 0..REQUESTS {
        let path = any_path(&mut random);
        assert!(cache.get(&path, now, random.u64(500..20_000)).contains(&path));
        if now % 50 == 0 {
            cache.announce(&any_path(&mut random), now + 5_000);
        }
    }
    cache
}

fn report(Cache { pages, hits, misses, preloaded, expired, evicted }: Cache) -> String {
    let left = pages.len();
    format!(
        "{REQUESTS} requests, room for {LIMIT} pages
{hits:>7} hits
{misses:>7} misses
{preloaded:>7} pages preloaded
{expired:>7} evictions of an expired page
{evicted:>7} evictions of the least recently used page
{left:>7} pages left"
    )
}

fn main() {
    println!("{}", report(serve()));
}

#[test]
fn the_output_accounts_for_every_request_and_every_page() {
    let text = report(serve());
    let count = |what| -> u64 {
        let line = text.lines().find(|line| line.contains(what)).unwrap();
        line.split_whitespace().next().unwrap().parse().unwrap()
    };
    let [requests, hits, misses, preloaded, expired, evicted, left] =
        ["requests", "hits", "misses", "preloaded", "expired", "recently used", "left"].map(count);
    assert_eq!((hits + misses, expired + evicted + left), (requests, misses + preloaded), "{text}");
    assert!(
        hits > misses && preloaded > 0 && expired > 0 && evicted > 0 && left <= LIMIT as u64,
        "{text}"
    );
}
