#!/bin/sh
# Runs a command beside a one-node Slurm of its own, and stops that however the command ends.
# Usage: tests/slurm/with-slurm.sh COMMAND...      after `.ci/install slurm`
#
# The daemons listen on loopback, on free ports, and keep everything in a temporary folder.
set -eu

unpacked=$(cd "$(dirname "$0")/../../.tools/slurm" && pwd)
libraries=$(echo "$unpacked"/usr/lib/*-linux-gnu*)
export PATH="$unpacked/usr/bin:$unpacked/usr/sbin:$PATH:/usr/sbin"
export LD_LIBRARY_PATH="$libraries:$libraries/slurm-wlm${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
# Nothing of a real cluster may reach the commands.
unset $(env | sed -En 's/^((SLURM|SBATCH|SCANCEL|SQUEUE|SINFO|SCONTROL)_\w*)=.*/\1/p')

state=$(mktemp -d)
export SLURM_CONF="$state/slurm.conf"
daemons=

finish() {
  status=$?
  set +e
  trap '' INT TERM HUP
  [ $status = 0 ] || tail -n 15 "$state"/*.log >&2
  # Jobs are not the daemons' children, so they must go first.
  if [ -n "$(timeout 5 squeue --noheader 2>/dev/null)" ]; then
    scancel --partition=test
    for _ in $(seq 40); do [ -n "$(squeue --noheader)" ] && sleep 0.5 || break; done
  fi
  for daemon in $daemons; do
    kill "$daemon" 2>/dev/null
    wait "$daemon"
  done
  rm -rf "$state"
  exit $status
}
trap finish EXIT
trap 'exit 130' INT TERM HUP

# Debian adds -wlm to some names.
program() { command -v "$1-wlm" || command -v "$1"; }

# start NAME ARGUMENT...
start() {
  name=$1
  shift
  setsid "$(program "$name")" "$@" </dev/null >"$state/$name.log" 2>&1 &
  daemons="$! $daemons"
}

await() {
  deadline=$(($(date +%s) + 60))
  until eval "$1"; do
    [ "$(date +%s)" -lt $deadline ] || { echo "Slurm did not start: $1" >&2 && exit 1; }
    sleep 0.2
  done
}

ports=$(python3 -c 'import socket
sockets = [socket.create_server(("127.0.0.1", 0)) for _ in range(2)]
print(*(each.getsockname()[1] for each in sockets))')
# A daemon listens at the address of the host's name, so it is told another name.
echo "127.0.0.1 localhost" >"$state/hosts"
export LD_PRELOAD=libnss_wrapper.so NSS_WRAPPER_HOSTNAME=localhost NSS_WRAPPER_HOSTS="$state/hosts"
mkdir "$state/saved" "$state/spool"
cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${ports% *}
SlurmdPort=${ports#* }
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
# A requeued job waits for its credential to expire.
AuthInfo=socket=$state/munge.socket,cred_expire=10
MessageTimeout=30
KillWait=5
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
StateSaveLocation=$state/saved
SlurmdSpoolDir=$state/spool
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
PlugStackConfig=$state/plugstack.conf
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4
PartitionName=test Nodes=localhost Default=YES
END
[ ! -d "$libraries/slurm-wlm" ] || echo "PluginDir=$libraries/slurm-wlm" >>"$SLURM_CONF"
echo CgroupPlugin=cgroup/v1 >"$state/cgroup.conf"

mungekey --create --keyfile "$state/munge.key"
start munged --foreground --force --key-file "$state/munge.key" --socket "$state/munge.socket" \
  --pid-file "$state/munge.pid" --seed-file "$state/munge.seed"
await '[ -S "$state/munge.socket" ]'
start slurmctld -D
start slurmd -D -N localhost -d "$(program slurmstepd)"
await '[ "$(timeout 10 sinfo --noheader --format=%t)" = idle ]'

for port in $ports; do
  # In /proc/net/tcp, state 0A is listening, and 0100007F is 127.0.0.1.
  listening=$(awk -v port="$(printf ':%04X$' "$port")" '$4 == "0A" && $2 ~ port { print $2 }' /proc/net/tcp)
  [ "${listening%:*}" = 0100007F ] || { echo "Slurm is not on loopback alone: $listening" >&2 && exit 1; }
done

"$@"
