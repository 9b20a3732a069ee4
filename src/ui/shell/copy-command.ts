import { messageOf } from '../../base/errors';
import { sampleBytes, useSource } from '../../state/files/source';
import { dismiss, notify } from '../../state/notices';
import { commandFor } from '../../state/settings/command';
import { isSample } from '../../state/settings/page-settings';
import { useSettings } from '../../state/settings/settings-store';
import { copyText, download } from '../controls/download';

const topic = 'command';

// A command on show would be that of other settings.
useSettings.subscribe(() => dismiss(topic));

export async function copyCommand(): Promise<void> {
  const settings = useSettings.getState();
  const { table, roles, status } = useSource.getState();
  const { lines, notes } = commandFor(
    settings,
    table && roles && status === 'ready' ? { table, roles } : null,
  );
  if (lines.length === 0) return notify({ topic, text: ['No command recomputes this.', ...notes].join(' ') });
  const code = lines.join('\n');
  const outcome = (await copyText(code)) ? 'Command copied.' : 'Copy this command.';
  const { data, view } = settings;
  const action = isSample(data) &&
    view !== 'paper' && {
      label: `Save ${data}.csv`,
      run: () =>
        void sampleBytes(data).then(
          (bytes) => download(`${data}.csv`, bytes, 'text/csv'),
          (error: unknown) => notify({ topic: 'download', isError: true, text: messageOf(error) }),
        ),
    };
  notify({ topic, text: [outcome, ...notes].join(' '), code, ...(action && { action }) });
}
