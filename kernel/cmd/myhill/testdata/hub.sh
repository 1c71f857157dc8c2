#!/bin/sh
# Usage: unshare --mount hub.sh PYTHON_PREFIX WHEEL
# Sets up a host as docs/jupyterhub.md says, and runs JupyterHub. The accounts, their homes and the
# settings are in the current folder. They, and the wheel, are seen only inside the mount namespace.
set -eu

environment=$PWD/environment
mkdir changes "$environment"
mount -t tmpfs none changes
mkdir changes/upper changes/work
mount -t overlay none -o "lowerdir=$1,upperdir=changes/upper,workdir=changes/work" "$environment"
sed -i "1c#!$environment/bin/python" "$environment"/bin/jupyterhub* # students may not reach the original
PATH=$environment/bin:/usr/bin:/bin
python -m pip install --quiet --no-index --force-reinstall --no-deps "$2"

for file in passwd shadow group; do mount --bind "$file" "/etc/$file"; done
mount --bind home /home
exec jupyterhub -f jupyterhub_config.py
