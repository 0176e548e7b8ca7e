//! The device's side of usbredir, the protocol of QEMU's `usb-redir`. Numbers are little-endian.

use std::io::{self, Read, Write};
use std::os::unix::net::UnixStream;
use std::sync::Mutex;

use crate::device::{ENDPOINT_IN, ENDPOINT_OUT, Ft232h, Identity, PACKET_BYTES};

const HELLO: u32 = 0;
const DEVICE_CONNECT: u32 = 1;
const DEVICE_DISCONNECT: u32 = 2;
const INTERFACE_INFO: u32 = 4;
const ENDPOINT_INFO: u32 = 5;
const SET_CONFIGURATION: u32 = 6;
const GET_CONFIGURATION: u32 = 7;
const CONFIGURATION_STATUS: u32 = 8;
const SET_ALT_SETTING: u32 = 9;
const GET_ALT_SETTING: u32 = 10;
const ALT_SETTING_STATUS: u32 = 11;
const CONTROL: u32 = 100;
const BULK: u32 = 101;

const STALL: u8 = 4;
const HIGH_SPEED: u8 = 2;
/// The device's release, packet sizes, 64-bit ids and 32-bit bulk lengths: what xHCI asks for.
const CAPABILITIES: u32 = 0b111_0010;

fn send(socket: &mut UnixStream, kind: u32, id: &[u8], parts: &[&[u8]]) -> io::Result<()> {
    let body = parts.concat();
    let length = (body.len() as u32).to_le_bytes();
    socket.write_all(&[&kind.to_le_bytes(), &length, id, &body].concat())
}

fn receive(socket: &mut UnixStream, id: &mut [u8]) -> io::Result<(u32, Vec<u8>)> {
    let (mut kind, mut length) = ([0; 4], [0; 4]);
    for part in [&mut kind[..], &mut length, id] {
        socket.read_exact(part)?;
    }
    let mut body = vec![0; u32::from_le_bytes(length) as usize];
    socket.read_exact(&mut body)?;
    Ok((u32::from_le_bytes(kind), body))
}

fn plug_in(socket: &mut UnixStream, identity: Identity) -> io::Result<()> {
    // Ids are short until the hellos have been exchanged.
    let capabilities = CAPABILITIES.to_le_bytes();
    send(socket, HELLO, &[0; 4], &[&[0; 64], &capabilities])?;
    receive(socket, &mut [0; 4])?;
    // A count, then arrays of 32: numbers, classes, subclasses and protocols.
    let interfaces: [&[u8]; 3] = [&1u32.to_le_bytes(), &[0; 32], &[0xFF; 96]];
    send(socket, INTERFACE_INFO, &[0; 8], &interfaces)?;
    // Arrays of 32 again, with the IN endpoints second: types, intervals, interfaces and sizes.
    let (mut types, mut sizes) = ([0xFF; 32], [0u16; 32]);
    for endpoint in [0x00, 0x80, ENDPOINT_IN, ENDPOINT_OUT] {
        let slot = usize::from(endpoint / 0x80 * 16 + endpoint % 16);
        (types[slot], sizes[slot]) = match endpoint % 16 {
            0 => (0, 64),
            _ => (2, PACKET_BYTES),
        };
    }
    let sizes = sizes.map(u16::to_le_bytes).concat();
    send(socket, ENDPOINT_INFO, &[0; 8], &[&types, &[0; 64], &sizes])?;
    let identity: [&[u8]; 2] = [&[HIGH_SPEED, 0, 0, 0], &identity];
    send(socket, DEVICE_CONNECT, &[0; 8], &identity)
}

/// Every transfer is answered at once, so there is never one to cancel. It ends with QEMU.
pub fn serve(mut socket: UnixStream, device: &Mutex<Ft232h>) -> io::Result<()> {
    let identity = device.lock().unwrap().identity;
    plug_in(&mut socket, identity)?;
    loop {
        let mut id = [0; 8];
        let (kind, mut body) = receive(&mut socket, &mut id)?;
        let mut device = device.lock().unwrap();
        let (kind, reply) = match kind {
            _ if device.panel.cable().is_unplugged() => continue,
            SET_CONFIGURATION | GET_CONFIGURATION => (CONFIGURATION_STATUS, vec![0, 1]),
            SET_ALT_SETTING | GET_ALT_SETTING => (ALT_SETTING_STATUS, vec![0, 0, 0]),
            // Endpoint, request, type, status, value, index and length.
            CONTROL => {
                let word = |at: usize| u16::from_le_bytes([body[at], body[at + 1]]);
                let answer = device.control(body[2], body[1], word(4));
                let mut data = answer.clone().unwrap_or_default();
                data.truncate(word(8).into());
                body[3] = answer.map_or(STALL, |_| 0);
                body[8..10].copy_from_slice(&(data.len() as u16).to_le_bytes());
                (CONTROL, [&body[..10], &data].concat())
            }
            // Endpoint, status, the length's low half, stream and the length's high half.
            BULK if body[0] == ENDPOINT_IN => {
                let most = u32::from_le_bytes([body[2], body[3], body[8], body[9]]);
                let data = device.read(most as usize);
                let [low, high] = (data.len() as u16).to_le_bytes();
                let header = [ENDPOINT_IN, 0, low, high, 0, 0, 0, 0, 0, 0];
                (BULK, [&header[..], &data].concat())
            }
            BULK => {
                device.write(&body.split_off(10));
                body[1] = 0;
                match device.panel.cable().is_unplugged() {
                    true => (DEVICE_DISCONNECT, Vec::new()),
                    false => (BULK, body),
                }
            }
            _ => continue,
        };
        drop(device);
        send(&mut socket, kind, &id, &[&reply])?;
    }
}
