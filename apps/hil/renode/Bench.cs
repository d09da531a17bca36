// Serves the bench from inside Renode. Each line from the bench is a command, and only `run` moves time.
namespace Antmicro.Renode.Peripherals.Motewise
{
    using System;
    using System.Collections.Generic;
    using System.Globalization;
    using System.IO;
    using System.Linq;
    using System.Net.Sockets;
    using Antmicro.Renode.Core;
    using Antmicro.Renode.Time;

    public static class Bench
    {
        /// <summary>Machines that share one time source see each other's progress, and never run the same way twice.</summary>
        public static void CreateBoard(this Emulation emulation, string name)
        {
            emulation.AddMachine(new Machine(createLocalTimeSource: true), name);
        }

        public static void AddToBench(this Machine machine, string uart)
        {
            boards.Add(new Board(machine, boards.Count, uart));
        }

        /// <summary>
        /// Never returns. Stopping an emulation takes a tenth of a second, so it runs for good, and waits
        /// for commands between two quanta.
        /// </summary>
        public static void ServeBench(this Emulation emulation, int port)
        {
            var time = emulation.MasterTimeSource;
            var quantum = TimeInterval.FromMicroseconds(boards.Any(board => board.Radio != null) ? Medium.QuantumUs : 1000);
            foreach(var source in emulation.Machines.Select(machine => machine.LocalTimeSource).Append(time))
            {
                source.Quantum = quantum;
                source.AdvanceImmediately = true;
            }
            var stream = new TcpClient("127.0.0.1", port) { NoDelay = true }.GetStream();
            var input = new StreamReader(stream);
            output = new StreamWriter(stream) { NewLine = "\n" };
            medium = new Medium(boards.Select(board => board.Radio).ToArray());
            time.SyncHook += _ =>
            {
                var nowNs = time.ElapsedVirtualTime.TotalNanoseconds;
                medium.Exchange(nowNs);
                while(nowNs >= untilNs)
                {
                    Perform((input.ReadLine() ?? "quit").Split(' '), emulation, nowNs);
                }
            };
            foreach(var board in boards)
            {
                board.Restart(false);
            }
            emulation.RunFor(TimeInterval.FromMinutes(100UL * 365 * 24 * 60));
        }

        public static string ToHex(IEnumerable<byte> bytes)
        {
            return BitConverter.ToString(bytes.ToArray()).Replace("-", "");
        }

        private static void Perform(string[] words, Emulation emulation, ulong nowNs)
        {
            Func<int, int> number = at => int.Parse(words[at], CultureInfo.InvariantCulture);
            switch(words[0])
            {
            case "run":
                untilNs = nowNs + 1000 * (ulong)number(1);
                break;
            case "report":
                foreach(var report in boards.SelectMany(board => board.TakeReports()).Concat(medium.TakeReports()))
                {
                    output.WriteLine(report);
                }
                output.WriteLine("now {0}", nowNs);
                output.Flush();
                break;
            case "start":
                emulation.SetSeed(number(1));
                medium.Start(number(1));
                boards.ForEach(board => board.StartAfresh(number(1)));
                break;
            case "write":
                boards[number(1)].Write(Enumerable.Range(0, words[2].Length / 2).Select(at => Convert.ToByte(words[2].Substring(2 * at, 2), 16)));
                break;
            case "power":
                boards[number(1)].Restart(number(2) == 1);
                break;
            case "unlink":
                medium.ClearLinks();
                break;
            case "link":
                var values = words.Skip(3).Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray();
                medium.AddLink(number(1), number(2), values[0], values.Skip(1).ToArray());
                break;
            case "jam":
                medium.Jam(number(1), number(2));
                break;
            default:
                Environment.Exit(0);
                break;
            }
        }

        private static readonly List<Board> boards = new List<Board>();
        private static Medium medium;
        private static StreamWriter output;
        private static ulong untilNs;
    }
}
