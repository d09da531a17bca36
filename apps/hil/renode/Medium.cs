// The air between the chips' radios. The bench gives it the links; it adds time, chance and collisions.
namespace Antmicro.Renode.Peripherals.Motewise
{
    using System;
    using System.Collections.Generic;
    using System.Linq;

    public class Transmission
    {
        public int Sender, FrequencyMhz, PowerDbm;
        public ulong StartNs, EndNs, Address;
        public FrameFormat Format;
        /// <summary>As in memory: the header, then the payload, without the CRC.</summary>
        public byte[] Packet;
        /// <summary>When the sender was stopped, if that was before the end.</summary>
        public ulong CutNs = ulong.MaxValue;
        /// <summary>The same, as far as the receivers may know yet.</summary>
        public ulong KnownEndNs;
        public readonly List<Arrival> Arrivals = new List<Arrival>();
    }

    /// <summary>A transmission at one receiver.</summary>
    public class Arrival
    {
        public Transmission Frame;
        public int Receiver;
        public double RssiDbm;
        /// <summary>Otherwise it is only interference.</summary>
        public bool IsDecodable;
        public bool WasHeard, HasCollided;
    }

    public class Medium
    {
        /// <summary>
        /// The machines run side by side for this long, and then exchange frames. An IEEE 802.15.4 receiver
        /// notices a frame 160 µs after its start, so every event still has its exact time.
        /// </summary>
        public const ulong QuantumUs = 125;

        public Medium(Radio[] radios)
        {
            this.radios = radios;
        }

        /// <summary>The IEEE 802.15.4 channel that is nearest to a frequency, counted from 0.</summary>
        public static int ChannelIndex(int frequencyMhz)
        {
            return Math.Max(0, Math.Min(15, (frequencyMhz - 2405 + 2) / 5));
        }

        public void Start(int seed)
        {
            random = new Random(seed);
            onAir.Clear();
            reports.Clear();
            foreach(var radio in radios.Where(each => each != null))
            {
                radio.Sent.Clear();
                radio.Arrivals.Clear();
            }
        }

        public void ClearLinks()
        {
            links.Clear();
        }

        public void AddLink(int from, int to, double rssiDbm, double[] channelPdr)
        {
            if(radios[to] != null)
            {
                links.Add(new Link { From = from, To = to, RssiDbm = rssiDbm, ChannelPdr = channelPdr });
            }
        }

        /// <summary>A bit for each channel, the lowest for channel 11.</summary>
        public void Jam(int board, int channels)
        {
            if(radios[board] != null)
            {
                radios[board].JammedChannels = channels;
            }
        }

        /// <summary>Runs while every machine stands still, and in the boards' order, so that a seed fixes the result.</summary>
        public void Exchange(ulong nowNs)
        {
            for(var sender = 0; sender < radios.Length; sender++)
            {
                if(radios[sender] == null || radios[sender].Sent.Count == 0)
                {
                    continue;
                }
                foreach(var frame in radios[sender].Sent)
                {
                    frame.Sender = sender;
                    Spread(frame);
                }
                radios[sender].Sent.Clear();
            }
            foreach(var frame in onAir)
            {
                frame.KnownEndNs = Math.Min(frame.EndNs, frame.CutNs);
            }
            while(onAir.Count > 0 && onAir[0].EndNs + 2000 * QuantumUs <= nowNs)
            {
                reports.Add(Describe(onAir[0]));
                onAir.RemoveAt(0);
            }
        }

        public List<string> TakeReports()
        {
            var taken = reports;
            reports = new List<string>();
            return taken;
        }

        private static string Describe(Transmission frame)
        {
            var isWhole = frame.CutNs >= frame.EndNs;
            var heardBy = string.Join(",", frame.Arrivals.Where(each => each.WasHeard).Select(each => each.Receiver));
            var bytes = frame.Format.IsIeee ? frame.Packet.Skip(1) : frame.Packet;
            return string.Join(" ", isWhole ? "frame" : "cut", frame.Sender, frame.StartNs, Bench.ToHex(bytes), 11 + ChannelIndex(frame.FrequencyMhz),
                frame.Format.IsIeee ? 1 : 0, heardBy, frame.Arrivals.Count(each => each.HasCollided));
        }

        private void Spread(Transmission frame)
        {
            onAir.Insert(onAir.FindLastIndex(each => each.StartNs <= frame.StartNs) + 1, frame);
            foreach(var link in links.Where(each => each.From == frame.Sender))
            {
                var arrival = new Arrival
                {
                    Frame = frame,
                    Receiver = link.To,
                    RssiDbm = link.RssiDbm + frame.PowerDbm,
                    IsDecodable = random.NextDouble() < link.ChannelPdr[ChannelIndex(frame.FrequencyMhz)],
                };
                frame.Arrivals.Add(arrival);
                radios[link.To].Expect(arrival);
            }
        }

        private class Link
        {
            public int From, To;
            public double RssiDbm;
            public double[] ChannelPdr;
        }

        private readonly Radio[] radios;
        private readonly List<Link> links = new List<Link>();
        private readonly List<Transmission> onAir = new List<Transmission>();
        private List<string> reports = new List<string>();
        private Random random = new Random(1);
    }
}
