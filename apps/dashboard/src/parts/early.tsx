import type { ComponentChildren, VNode } from 'preact';
import { useLive } from '../api/live.js';
import type { Status } from '../api/types.js';
import { linkTo } from '../place.js';
import { Empty } from './pieces.js';

/** What is going on, and what to do, while no plan is in effect. */
export function nextStep({ nodes, phase }: Status): [title: string, advice: ComponentChildren] {
  if (phase === 'observing')
    return nodes === 0
      ? [
          'No Meshtastic node has been heard yet',
          'Each appears with its next packet, which can take half an hour. If none does, check the topic, the channel keys, and that a node uplinks the channel.',
        ]
      : [
          'This Meshtastic mesh is only observed',
          <>
            It gets no plan. For advice, give <code>/api/network</code> to{' '}
            <code>motewise report</code>.
          </>,
        ];
  if (nodes === 0)
    return [
      'No node has joined yet',
      <>
        Point your nodes at the gateway's broker, or connect boards on serial ports with{' '}
        <code>motewise bridge</code>. To look around without hardware, run{' '}
        <code>motewise demo</code>.
      </>,
    ];
  switch (phase) {
    case 'waiting':
      return [
        'Waiting for the nodes',
        'The survey starts once a sink is online and no new node has come for a while. If it does not, check that one node is set up as the sink.',
      ];
    case 'surveying':
      return [
        'Measuring the links',
        'Keep the nodes on and in place. The links and the first plan follow by themselves.',
      ];
    case 'stranded':
      return [
        'The sink has no usable link',
        <>
          Move a node closer to it, then <a href={linkTo('plans')}>survey again</a>.
        </>,
      ];
    case 'proposed':
      return [
        'The first plan is ready',
        <>
          It goes out once you <a href={linkTo('plans')}>approve it</a>.
        </>,
      ];
    default:
      return [
        'The first plan is on its way',
        'It takes effect by itself once the nodes have confirmed it.',
      ];
  }
}

export function Early(): VNode {
  const [title, advice] = nextStep(useLive().status);
  return <Empty title={title}>{advice}</Empty>;
}
