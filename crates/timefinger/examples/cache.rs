//! A cache with expiry and a size limit, in one `KeyedQueue`.
//!
//! ```sh
//! cargo run --release -p timefinger --features keyed --example cache
//! ```
//!
//! A page's key is the tick at which it expires, so `pop_if` finds what has expired. A hit makes
//! the page the newest, so `pop_oldest` finds the least recently used.

use timefinger::KeyedQueue;

/// One request arrives at each tick of the clock.
const REQUESTS: u64 = 100_000;
/// The most pages that the cache holds.
const LIMIT: usize = 1_000;

#[derive(Default)]
struct Cache {
    pages: KeyedQueue<String, u64, String>,
    hits: u64,
    misses: u64,
    expired: u64,
    evicted: u64,
}

impl Cache {
    /// The page at `path`. On a miss, `fetch` gives it and the ticks for which it stays fresh.
    fn get(&mut self, path: &str, now: u64, fetch: impl FnOnce() -> (String, u64)) -> &str {
        while self.pages.pop_if(|_, &expiry, _| expiry <= now).is_some() {
            self.expired += 1;
        }
        if self.pages.touch(path) {
            self.hits += 1;
        } else {
            self.misses += 1;
            let (page, lifetime) = fetch();
            self.pages.insert(path.to_string(), now + lifetime, page);
            if self.pages.len() > LIMIT {
                self.pages.pop_oldest();
                self.evicted += 1;
            }
        }
        &self.pages[path]
    }
}

fn serve() -> Cache {
    let (mut cache, mut random) = (Cache::default(), fastrand::Rng::with_seed(1));
    for now in 0..REQUESTS {
        // A few of the 16,384 pages get most of the requests.
        let among = 1 << random.u32(1..=14);
        let path = format!("/page/{}", random.u32(..among));
        let page = cache.get(&path, now, || (format!("<h1>{path}</h1>"), random.u64(500..20_000)));
        assert!(page.contains(&path));
    }
    cache
}

fn report(Cache { pages, hits, misses, expired, evicted }: Cache) -> String {
    let left = pages.len();
    format!(
        "{REQUESTS} requests, room for {LIMIT} pages
{hits:>7} hits
{misses:>7} misses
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
    let [requests, hits, misses, expired, evicted, left] =
        ["requests", "hits", "misses", "expired", "recently used", "left"].map(count);
    assert_eq!((hits + misses, expired + evicted + left), (requests, misses), "{text}");
    assert!(hits > misses && expired > 0 && evicted > 0 && left <= LIMIT as u64, "{text}");
}
