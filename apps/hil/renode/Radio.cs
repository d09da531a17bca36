// The nRF52840's RADIO. It takes the place of Renode's own, which has no timing, collisions or signal strength.
namespace Antmicro.Renode.Peripherals.Motewise
{
    using System;
    using System.Collections.Generic;
    using System.Linq;
    using Antmicro.Renode.Core;

    public class Radio : NrfPeripheral
    {
        public Radio(IMachine machine) : base(machine)
        {
            Reset();
        }

        public override void Reset()
        {
            base.Reset();
            Enter(State.Disabled);
            this[Frequency] = 2;
            this[ModeCnf0] = 0x200;
            this[Sfd] = 0xA7;
            this[CcaCtrl] = 0x052D0000;
            this[Power] = 1;
        }

        public override uint ReadDoubleWord(long offset)
        {
            return offset == StateRegister ? (uint)state : base.ReadDoubleWord(offset);
        }

        public override void WriteDoubleWord(long offset, uint value)
        {
            if(offset == Power && value == 0)
            {
                Reset();
            }
            base.WriteDoubleWord(offset, value);
            if(offset == Bcc && isCountingBits)
            {
                AwaitBitCount();
            }
        }

        /// <summary>Tells of a frame that has just begun to arrive.</summary>
        public void Expect(Arrival arrival)
        {
            var nowNs = NowNs;
            Arrivals.RemoveAll(each => each.Frame.EndNs + MemoryNs < nowNs);
            Arrivals.Add(arrival);
            At(arrival.Frame.StartNs + arrival.Frame.Format.AddressEndNs, () => Synchronize(arrival));
        }

        public readonly List<Transmission> Sent = new List<Transmission>();
        public readonly List<Arrival> Arrivals = new List<Arrival>();
        public int JammedChannels;

        protected override void Trigger(long task)
        {
            switch(task)
            {
            case TxEn when state == State.Disabled || state == State.RxIdle:
                RampUp(State.TxRu, State.TxIdle, TxReady);
                break;
            case RxEn when state == State.Disabled || state == State.TxIdle:
                RampUp(State.RxRu, State.RxIdle, RxReady);
                break;
            case Start when state == State.TxIdle:
                Transmit();
                break;
            case Start when state == State.RxIdle:
                Enter(State.Rx);
                packetAddress = this[PacketPtr];
                break;
            case Stop when state == State.Rx || state == State.Tx:
                Enter(state == State.Rx ? State.RxIdle : State.TxIdle);
                break;
            case Disable:
                var isSender = state >= State.TxRu;
                Enter(isSender ? State.TxDisable : state == State.Disabled ? state : State.RxDisable);
                InThisState(NowNs + (!isSender ? 500u : Format.IsIeee ? 21000u : 6000u), () => Finish(State.Disabled, Disabled));
                break;
            case RssiStart:
                this[RssiSample] = (uint)Math.Min(127, -Math.Round(PeakDbm(NowNs)));
                At(NowNs + 250, () => Raise(RssiEnd));
                break;
            case BcStart:
                isCountingBits = true;
                AwaitBitCount();
                break;
            case BcStop:
                isCountingBits = false;
                break;
            case EdStart:
                Measure((this[EdCnt] & 0x1FFFFF) + 1, level =>
                {
                    this[EdSample] = level;
                    Raise(EdEnd);
                });
                break;
            case CcaStart:
                var sinceNs = NowNs;
                Measure(1, level => Raise(IsBusy(level, sinceNs) ? CcaBusy : CcaIdle));
                break;
            case EdStop:
            case CcaStop:
                measurements++;
                Raise(task == EdStop ? EdStopped : CcaStopped);
                break;
            }
        }

        protected override void Raise(long happening)
        {
            base.Raise(happening);
            for(var bit = 0; bit < Shortcuts.GetLength(0); bit++)
            {
                if(Shortcuts[bit, 0] == happening && (this[Shorts] >> bit & 1) == 1)
                {
                    Trigger(Shortcuts[bit, 1]);
                }
            }
        }

        private FrameFormat Format => new FrameFormat(this[Mode], this[Pcnf0], this[Pcnf1], this[CrcCnf]);

        private bool IsJammed => (JammedChannels >> Medium.ChannelIndex(frequencyMhz) & 1) == 1;

        private void Enter(State next)
        {
            if(sending != null)
            {
                sending.CutNs = NowNs;
            }
            sending = null;
            isReceiving = isCountingBits = false;
            state = next;
            enteredNs = NowNs;
            changes++;
        }

        private void InThisState(ulong timeNs, Action action)
        {
            var changesThen = changes;
            At(timeNs, () =>
            {
                if(changes == changesThen)
                {
                    action();
                }
            });
        }

        private void Finish(State next, params long[] happenings)
        {
            sending = null;
            Enter(next);
            Array.ForEach(happenings, Raise);
        }

        private void RampUp(State ramp, State idle, long ready)
        {
            var isFast = (this[ModeCnf0] & 1) == 1 || state != State.Disabled;
            Enter(ramp);
            frequencyMhz = (int)(this[Frequency] & 127) + ((this[Frequency] & 256) == 0 ? 2400 : 2360);
            InThisState(NowNs + (isFast ? 40000u : Format.IsIeee ? 130000u : 140000u), () => Finish(idle, Ready, ready));
        }

        private ulong AddressOf(int logical, FrameFormat format)
        {
            if(format.IsIeee)
            {
                return this[Sfd] & 255;
            }
            var prefix = this[logical < 4 ? Prefix0 : Prefix1] >> 8 * (logical % 4) & 255;
            return (ulong)prefix << 32 | (ulong)this[logical == 0 ? Base0 : Base1] >> 8 * (4 - format.BaseAddressBytes);
        }

        private void Transmit()
        {
            Enter(State.Tx);
            var format = Format;
            var payloadBytes = format.PayloadBytes(machine.SystemBus.ReadBytes(this[PacketPtr], format.HeaderBytes));
            var frame = sending = new Transmission
            {
                StartNs = NowNs,
                EndNs = NowNs + format.HeaderEndNs + format.BytesNs(payloadBytes + format.CrcBytes),
                FrequencyMhz = frequencyMhz,
                PowerDbm = (sbyte)this[TxPower],
                Address = AddressOf((int)(this[TxAddress] & 7), format),
                Format = format,
                Packet = machine.SystemBus.ReadBytes(this[PacketPtr], format.HeaderBytes + payloadBytes),
            };
            Sent.Add(frame);
            InThisState(frame.StartNs + format.AddressEndNs, () => Follow(frame, () => Finish(State.TxIdle, End, PhyEnd)));
        }

        /// <summary>Raises the events inside a frame, whichever way it goes.</summary>
        private void Follow(Transmission frame, Action onEnd)
        {
            addressNs = frame.StartNs + frame.Format.AddressEndNs;
            if(frame.Format.IsIeee)
            {
                InThisState(frame.StartNs + frame.Format.HeaderEndNs, () => Raise(FrameStart));
            }
            InThisState(frame.EndNs - frame.Format.BytesNs(frame.Format.CrcBytes), () => Raise(Payload));
            InThisState(frame.EndNs, onEnd);
            Raise(Address);
        }

        private void Synchronize(Arrival arrival)
        {
            var frame = arrival.Frame;
            var format = Format;
            var hadPreamble = enteredNs <= frame.StartNs + format.AddressEndNs / 2;
            if(state != State.Rx || !hadPreamble || frame.FrequencyMhz != frequencyMhz || frame.Format.Mode != format.Mode || !arrival.IsDecodable || IsJammed)
            {
                return;
            }
            var logical = Enumerable.Range(0, 8).Where(each => format.IsIeee || (this[RxAddresses] >> each & 1) == 1)
                .Where(each => AddressOf(each, format) == frame.Address).DefaultIfEmpty(-1).First();
            if(logical < 0)
            {
                return;
            }
            if(isReceiving || During(frame.StartNs).Any(other => other.RssiDbm > arrival.RssiDbm))
            {
                arrival.HasCollided = true;
                return;
            }
            isReceiving = true;
            this[RxMatch] = (uint)logical;
            var packet = frame.Packet.Take(format.HeaderBytes + format.MaxPayloadBytes).ToArray();
            machine.SystemBus.WriteBytes(packet, packetAddress);
            Follow(frame, () => EndReception(arrival, packet.Length));
        }

        private void EndReception(Arrival arrival, int storedBytes)
        {
            var frame = arrival.Frame;
            var othersMw = During(frame.StartNs).Where(other => other != arrival).Sum(other => Math.Pow(10, other.RssiDbm / 10));
            arrival.HasCollided = othersMw > 0 && arrival.RssiDbm < 10 * Math.Log10(othersMw) + CaptureDb;
            arrival.WasHeard = !arrival.HasCollided && !IsJammed && frame.KnownEndNs == frame.EndNs && storedBytes == frame.Packet.Length;
            var last = packetAddress + (ulong)storedBytes - 1;
            if(!arrival.WasHeard && storedBytes > frame.Format.HeaderBytes)
            {
                // Firmware that ignores CRCSTATUS must not get a good frame.
                machine.SystemBus.WriteByte(last, (byte)~frame.Packet[storedBytes - 1]);
            }
            if(frame.Format.IsIeee)
            {
                // The chip puts the link quality where the check sequence was.
                machine.SystemBus.WriteByte(last + 1, (byte)EnergyLevel(arrival.RssiDbm));
            }
            this[CrcStatus] = arrival.WasHeard ? 1u : 0u;
            Finish(State.RxIdle, arrival.WasHeard ? CrcOk : CrcError, End, PhyEnd);
        }

        private void AwaitBitCount()
        {
            var bits = this[Bcc];
            var format = Format;
            // In IEEE 802.15.4 the count starts after the length byte.
            var timeNs = addressNs + format.BitNs * (bits + (format.IsIeee ? 8u : 0u));
            if(timeNs > NowNs)
            {
                InThisState(timeNs, () =>
                {
                    if(isCountingBits && this[Bcc] == bits)
                    {
                        Raise(BcMatch);
                    }
                });
            }
        }

        private void Measure(uint periods, Action<uint> onLevel)
        {
            if(state != State.RxIdle && state != State.Rx)
            {
                return;
            }
            var measurement = ++measurements;
            var sinceNs = NowNs;
            InThisState(sinceNs + EnergyPeriodNs * periods, () =>
            {
                if(measurement == measurements)
                {
                    onLevel(EnergyLevel(PeakDbm(sinceNs)));
                }
            });
        }

        private bool IsBusy(uint level, ulong sinceNs)
        {
            var hasEnergy = level > (this[CcaCtrl] >> 8 & 255);
            var hasCarrier = During(sinceNs).Any(each => each.Frame.Format.IsIeee);
            var mode = this[CcaCtrl] & 7;
            return mode == 1 ? hasCarrier : mode == 2 ? hasCarrier && hasEnergy : mode == 3 ? hasCarrier || hasEnergy : hasEnergy;
        }

        /// <summary>What has been on this frequency at some time between then and now.</summary>
        private IEnumerable<Arrival> During(ulong sinceNs)
        {
            var nowNs = NowNs;
            return Arrivals.Where(each => each.Frame.FrequencyMhz == frequencyMhz && each.Frame.StartNs < nowNs && each.Frame.KnownEndNs > sinceNs);
        }

        private double PeakDbm(ulong sinceNs)
        {
            return IsJammed ? JammerDbm : During(sinceNs).Select(each => each.RssiDbm).DefaultIfEmpty(NoiseDbm).Max();
        }

        private static uint EnergyLevel(double dbm)
        {
            return (uint)Math.Max(0, Math.Min(127, Math.Round(dbm - EnergyOffsetDbm)));
        }

        private enum State : uint { Disabled, RxRu, RxIdle, Rx, RxDisable, TxRu = 9, TxIdle, Tx, TxDisable }

        private const long TxEn = 0x000, RxEn = 0x004, Start = 0x008, Stop = 0x00C, Disable = 0x010, RssiStart = 0x014, RssiStop = 0x018,
            BcStart = 0x01C, BcStop = 0x020, EdStart = 0x024, EdStop = 0x028, CcaStart = 0x02C, CcaStop = 0x030;
        private const long Ready = 0x100, Address = 0x104, Payload = 0x108, End = 0x10C, Disabled = 0x110, RssiEnd = 0x11C, BcMatch = 0x128,
            CrcOk = 0x130, CrcError = 0x134, FrameStart = 0x138, EdEnd = 0x13C, EdStopped = 0x140, CcaIdle = 0x144, CcaBusy = 0x148,
            CcaStopped = 0x14C, TxReady = 0x154, RxReady = 0x158, PhyEnd = 0x16C;
        private const long CrcStatus = 0x400, RxMatch = 0x408, PacketPtr = 0x504, Frequency = 0x508, TxPower = 0x50C, Mode = 0x510,
            Pcnf0 = 0x514, Pcnf1 = 0x518, Base0 = 0x51C, Base1 = 0x520, Prefix0 = 0x524, Prefix1 = 0x528, TxAddress = 0x52C,
            RxAddresses = 0x530, CrcCnf = 0x534, RssiSample = 0x548, StateRegister = 0x550, Bcc = 0x560, ModeCnf0 = 0x650, Sfd = 0x660,
            EdCnt = 0x664, EdSample = 0x668, CcaCtrl = 0x66C, Power = 0xFFC;

        // The event and the task of each bit of SHORTS.
        private static readonly long[,] Shortcuts =
        {
            { Ready, Start }, { End, Disable }, { Disabled, TxEn }, { Disabled, RxEn }, { Address, RssiStart }, { End, Start },
            { Address, BcStart }, { 0, 0 }, { Disabled, RssiStop }, { 0, 0 }, { 0, 0 }, { RxReady, CcaStart }, { CcaIdle, TxEn },
            { CcaBusy, Disable }, { FrameStart, BcStart }, { Ready, EdStart }, { EdEnd, Disable }, { CcaIdle, Stop },
            { TxReady, Start }, { RxReady, Start }, { PhyEnd, Disable }, { PhyEnd, Start },
        };

        // The capture margin is that of the bench's slotted medium.
        private const double CaptureDb = 3, NoiseDbm = -100, JammerDbm = -30, EnergyOffsetDbm = -92;
        // Eight symbols; and longer than any frame lasts.
        private const ulong EnergyPeriodNs = 128000, MemoryNs = 20000000;

        private State state;
        private Transmission sending;
        private ulong enteredNs, addressNs, packetAddress;
        private int frequencyMhz, changes, measurements;
        private bool isReceiving, isCountingBits;
    }
}
