//! As much HTTP as one page needs: a request and its response on each connection.

use std::io::{self, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::Arc;
use std::time::Duration;

const MAX_HEAD_BYTES: usize = 64 << 10;
const MAX_BODY_BYTES: u64 = 4 << 20;
const PATIENCE: Duration = Duration::from_secs(10);
const STACK_BYTES: usize = 8 << 20;
const HEADERS: &str = "Connection: close\r\nCache-Control: no-store\r\nReferrer-Policy: same-origin\r\n\
    X-Content-Type-Options: nosniff\r\nCross-Origin-Resource-Policy: same-origin\r\n\
    Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'none'\r\n";

/// A request, but for its body.
pub(super) struct Head<'a> {
    pub method: &'a str,
    pub path: &'a str,
    headers: &'a [httparse::Header<'a>],
}

impl Head<'_> {
    /// Each value of a header.
    pub(super) fn values(&self, name: &str) -> Vec<&[u8]> {
        self.headers
            .iter()
            .filter(|header| header.name.eq_ignore_ascii_case(name))
            .map(|header| header.value)
            .collect()
    }
}

/// The media type and the content, or a status that refuses.
pub(super) type Response = Result<(&'static str, String), &'static str>;

pub(super) trait Handler: Send + Sync {
    fn respond(&self, head: &Head<'_>, body: &[u8]) -> Response;
}

pub(super) fn serve(listener: &TcpListener, handler: Arc<dyn Handler>) {
    for stream in listener.incoming().flatten() {
        let handler = handler.clone();
        // A connection that fails concerns no other.
        _ = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || exchange(stream, &*handler));
    }
}

fn exchange(mut stream: TcpStream, handler: &dyn Handler) -> io::Result<()> {
    stream.set_read_timeout(Some(PATIENCE))?;
    stream.set_write_timeout(Some(PATIENCE))?;
    stream.set_nodelay(true)?;
    let (status, (kind, content)) = match read(&mut stream, handler)? {
        Ok(found) => ("200 OK", found),
        Err(status) => (status, ("text/plain", format!("{status}\n"))),
    };
    let head = format!(
        "HTTP/1.1 {status}\r\n{HEADERS}Content-Type: {kind}; charset=utf-8\r\nContent-Length: {}",
        content.len()
    );
    stream.write_all(format!("{head}\r\n\r\n{content}").as_bytes())
}

fn read(stream: &mut TcpStream, handler: &dyn Handler) -> io::Result<Response> {
    let (mut bytes, mut chunk) = (Vec::new(), [0; 8192]);
    while bytes.len() < MAX_HEAD_BYTES {
        match stream.read(&mut chunk)? {
            0 => return Err(io::ErrorKind::UnexpectedEof.into()),
            count => bytes.extend(&chunk[..count]),
        }
        let mut headers = [httparse::EMPTY_HEADER; 100];
        let mut request = httparse::Request::new(&mut headers);
        let start = match request.parse(&bytes) {
            Ok(httparse::Status::Complete(start)) => start,
            Ok(httparse::Status::Partial) => continue,
            Err(_) => break,
        };
        let head = Head {
            method: request.method.unwrap_or(""),
            path: request.path.unwrap_or(""),
            headers: request.headers,
        };
        let length = match head.values("Content-Length")[..] {
            [] => Some(0),
            [length] => std::str::from_utf8(length).ok().and_then(|length| length.parse().ok()),
            _ => None,
        };
        let Some(length) = length.filter(|&length| length <= MAX_BODY_BYTES) else { break };
        let mut body = Vec::new();
        bytes[start..].chain(stream).take(length).read_to_end(&mut body)?;
        return Ok(handler.respond(&head, &body));
    }
    Ok(Err("400 Bad Request"))
}
