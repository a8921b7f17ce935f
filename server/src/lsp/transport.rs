//! Runs the service on standard input and output.
//!
//! The transport that comes with the service stops at the first malformed message, and starts
//! handlers in no promised order. This one answers the error and goes on, and runs each handler up
//! to its first `await` before it reads the next message, so an edit is applied before what follows it.

use std::collections::HashMap;
use std::io::{self, Write};
use std::panic::AssertUnwindSafe;
use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;

use futures::{FutureExt, SinkExt, StreamExt};
use serde_json::Value;
use tokio::task::JoinSet;
use tower_lsp_server::jsonrpc::{Error, Id, Request, Response};
use tower_lsp_server::{ClientSocket, LspService};
use tower_service::Service;

use super::backend::Backend;
use super::tasks::{lock, spawn};
use super::{framing, tolerance};

/// How long answers that are under way may delay the end of the process.
const GRACE: Duration = Duration::from_millis(300);

#[derive(Clone)]
struct Output {
    queue: mpsc::Sender<String>,
    /// URIs that the client spells in its own way, as JSON strings.
    spellings: Arc<Mutex<HashMap<String, String>>>,
}

impl Output {
    fn send(&self, message: &impl serde::Serialize) {
        let json = serde_json::to_string(message).unwrap_or_default();
        let _ = self
            .queue
            .send(lock(&self.spellings).iter().fold(json, |json, (ours, theirs)| json.replace(ours, theirs)));
    }
}

/// Serves until `exit`, or until the client is gone. True if `shutdown` came first.
pub(super) async fn serve(mut service: LspService<Backend>, socket: ClientSocket) -> bool {
    let (queue, outgoing) = mpsc::channel::<String>();
    let output = Output { queue, spellings: Arc::default() };
    let (is_flushed, flushed) = tokio::sync::oneshot::channel::<()>();
    std::thread::spawn(move || {
        // The empty message marks the end.
        for json in outgoing.iter().take_while(|json| !json.is_empty()) {
            let mut stdout = io::stdout().lock();
            if stdout
                .write_all(format!("Content-Length: {}\r\n\r\n{json}", json.len()).as_bytes())
                .and_then(|()| stdout.flush())
                .is_err()
            {
                std::process::exit(1);
            }
        }
        drop(is_flushed);
    });
    let (sender, mut incoming) = tokio::sync::mpsc::channel(64);
    std::thread::spawn(move || {
        let mut stdin = io::stdin().lock();
        std::iter::from_fn(|| framing::read_message(&mut stdin))
            .try_for_each(|message| sender.blocking_send(message))
    });
    let (mut to_client, mut from_client) = socket.split();
    let requests = output.clone();
    spawn(async move {
        while let Some(request) = to_client.next().await {
            requests.send(&request);
        }
    });

    let (mut handlers, mut was_shut_down) = (JoinSet::new(), false);
    while let Some(message) = incoming.recv().await {
        while handlers.try_join_next().is_some() {}
        let Some(mut message) = message else {
            output.send(&Response::from_error(Id::Null, Error::parse_error()));
            continue;
        };
        framing::mend(&mut message, &mut lock(&output.spellings));
        let id = message.get("id").map(|id| serde_json::from_value(id.clone()).unwrap_or(Id::Null));
        if message.get("method").is_none()
            && (message.get("result").is_some() || message.get("error").is_some())
        {
            if let Ok(response) = serde_json::from_value(message) {
                let _ = from_client.send(response).await;
            }
            continue;
        }
        let Some(request) = request(message) else {
            output.send(&Response::from_error(id.unwrap_or(Id::Null), Error::invalid_request()));
            continue;
        };
        if request.method() == "exit" {
            break;
        }
        was_shut_down |= request.method() == "shutdown";
        let (answer, output) = (service.call(request), output.clone());
        let mut handler = Box::pin(async move {
            let response = match AssertUnwindSafe(answer).catch_unwind().await {
                Ok(Ok(Some(response))) => Some(response),
                // The service leaves an unknown `$/` request unanswered.
                Ok(_) => id.map(|id| Response::from_error(id, Error::method_not_found())),
                Err(_) => id.map(|id| Response::from_error(id, Error::internal_error())),
            };
            response.iter().for_each(|response| output.send(response));
        });
        if handler.as_mut().now_or_never().is_none() {
            handlers.spawn(handler);
        }
    }
    let _ = tokio::time::timeout(GRACE, handlers.join_all()).await;
    let _ = output.queue.send(String::new());
    let _ = tokio::time::timeout(GRACE, flushed).await;
    was_shut_down
}

/// Takes the message apart by hand, so that a large text is moved and not copied.
fn request(mut message: Value) -> Option<Request> {
    let fields = message
        .as_object_mut()
        .filter(|fields| fields.get("jsonrpc").is_some_and(|version| version == "2.0"))?;
    let method = fields.get("method")?.as_str()?.to_owned();
    let params = fields.remove("params").filter(|params| !params.is_null() && method != "shutdown");
    let params = params.map(|params| tolerance::essentials(&method, params));
    let mut request = Request::build(method);
    if let Some(id) = fields.remove("id") {
        request = request.id(serde_json::from_value::<Id>(id).ok()?);
    }
    Some(params.into_iter().fold(request, |request, params| request.params(params)).finish())
}
