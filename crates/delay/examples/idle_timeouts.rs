//! A server that closes the connections which fall silent. The clients are tasks, and channels
//! stand in for sockets.
//!
//! ```sh
//! cargo run -p timefinger-delay --example idle_timeouts
//! ```

use std::time::Duration;

use timefinger_delay::DelayMap;
use tokio::sync::{mpsc, oneshot};
use tokio::time::{Instant, sleep};

const IDLE: Duration = Duration::from_millis(300);

type Name = &'static str;

enum Event {
    /// Dropping the sender closes the connection.
    Connected(oneshot::Sender<()>),
    Message,
    HungUp,
}

/// Runs until the last client has gone, and returns whom it closed, and when.
async fn serve(mut events: mpsc::Receiver<(Name, Event)>) -> Vec<(Name, Duration)> {
    let (start, mut closed) = (Instant::now(), Vec::new());
    let mut connections = DelayMap::new();
    loop {
        tokio::select! {
            event = events.recv() => match event {
                Some((name, Event::Connected(socket))) => _ = connections.insert(name, socket, IDLE),
                // A message that was on its way when the connection was closed resets nothing.
                Some((name, Event::Message)) => _ = connections.reset(name, IDLE),
                Some((name, Event::HungUp)) => {
                    if connections.remove(name).is_some() {
                        println!("{name} hung up");
                    }
                }
                None => return closed,
            },
            // This waits while there are no connections, and loses nothing when an event wins.
            (name, _deadline, socket) = connections.next_expired() => {
                drop(socket);
                let time = start.elapsed();
                closed.push((name, time));
                println!("{name} fell silent, and was closed at {} ms", time.as_millis());
            }
        }
    }
}

/// Sends a message every 100 ms. Then it hangs up, or stays until the server closes.
async fn client(
    name: Name,
    messages: u32,
    hangs_up: bool,
    server: mpsc::Sender<(Name, Event)>,
) -> Result<(), mpsc::error::SendError<(Name, Event)>> {
    let (socket, closed) = oneshot::channel();
    server.send((name, Event::Connected(socket))).await?;
    for _ in 0..messages {
        sleep(Duration::from_millis(100)).await;
        server.send((name, Event::Message)).await?;
    }
    if hangs_up {
        server.send((name, Event::HungUp)).await?;
    }
    _ = closed.await;
    Ok(())
}

async fn run() -> Vec<(Name, Duration)> {
    let (server, events) = mpsc::channel(16);
    for (name, messages, hangs_up) in
        [("phone", 7, false), ("laptop", 0, false), ("sensor", 5, true)]
    {
        tokio::spawn(client(name, messages, hangs_up, server.clone()));
    }
    drop(server);
    serve(events).await
}

#[tokio::main(flavor = "current_thread")]
async fn main() {
    println!("closed {} idle connections", run().await.len());
}

#[tokio::test(start_paused = true)]
async fn each_silent_client_is_closed_one_timeout_after_its_last_message() {
    assert_eq!(run().await, [("laptop", IDLE), ("phone", Duration::from_millis(700) + IDLE)]);
}
